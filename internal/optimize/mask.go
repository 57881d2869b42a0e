package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// maxVectorSet is the size up to which a set is cheaper as one vector comparison
// for each member than as one lookup for each row.
const maxVectorSet = 8

// maxVectorTerms bounds the steps that one junction becomes, and so the size of the function.
const maxVectorTerms = 256

// masker plans a rule over columns: as much as it can for vector kernels, and the rest row by row.
type masker struct{ columns []*ir.Var }

func planMask(c *ir.Columns) *plan.Columns {
	planned, cond := &plan.Columns{Fields: c.Fields, Params: c.Params}, Simplify(c.Body)
	if cond.Writes() {
		// Each step runs over many rows, so several steps would reorder one row's calls and another's tests.
		planned.Steps = rowByRow(cond)
	} else {
		planned.Steps = masker{c.Fields}.stepsFor(cond)
	}
	return planned
}

// rowByRow returns the step that evaluates cond for each row. Two tests are too few to gain from doing without branches.
func rowByRow(cond *ir.Expr) []plan.MaskStep {
	s := branchless
	if countTests(cond) == 2 {
		s = branchingByCost
	}
	return []plan.MaskStep{{Test: finish(cond, s)}}
}

// stepsFor returns the steps that leave only the rows for which cond holds.
func (m masker) stepsFor(cond *ir.Expr) []plan.MaskStep {
	if cond.Is(true) {
		return nil
	}
	if !m.hasVectorTest(cond) || len(cond.Args) > maxVectorTerms {
		return rowByRow(cond)
	}
	test, negated := withoutNot(cond)
	switch {
	case cond.Op == ir.OpAnd:
		return m.stepsForAnd(cond)
	case cond.Op == ir.OpOr:
		return []plan.MaskStep{{Without: m.stepsFor(ir.Not(cond))}}
	case test.Op == ir.OpIsNull:
		return []plan.MaskStep{{Valid: test.Args[0].Var, Drop: !negated}}
	case test.Op == ir.OpIn && negated:
		return m.stepsFor(ir.Not(asComparisons(test)))
	case test.Op == ir.OpIn:
		return m.stepsFor(asComparisons(test))
	}
	vector := m.vector(test)
	steps := []plan.MaskStep{{Vector: vector}}
	for _, operand := range []*ir.Expr{vector.Column.Ref(), vector.With} {
		if operand.Nullable {
			steps = append(steps, plan.MaskStep{Valid: operand.Var})
		}
	}
	if negated && len(steps) > 1 {
		return []plan.MaskStep{{Without: steps}}
	}
	steps[0].Drop = negated
	return steps
}

// stepsForAnd runs the vector tests of a conjunction first, so that fewer rows are left for the others.
func (m masker) stepsForAnd(cond *ir.Expr) (steps []plan.MaskStep) {
	sorted := mapCallFreeRuns(cond, func(terms []*ir.Expr) []*ir.Expr {
		vector := slices.DeleteFunc(slices.Clone(terms), func(term *ir.Expr) bool { return !m.hasVectorTest(term) })
		return append(vector, slices.DeleteFunc(terms, m.hasVectorTest)...)
	})
	// Each vector test gets its own steps. A run of other terms shares one row-by-row step.
	for terms := sorted.Args; len(terms) > 0; {
		n := len(terms)
		if first := slices.IndexFunc(terms, m.hasVectorTest); first >= 0 {
			n = max(1, first)
		}
		steps = append(steps, m.stepsFor(ir.And(terms[:n]...))...)
		terms = terms[n:]
	}
	return steps
}

func (m masker) hasVectorTest(cond *ir.Expr) bool {
	switch test, _ := withoutNot(cond); {
	case test.IsJunction():
		return slices.ContainsFunc(test.Args, m.hasVectorTest)
	case test.Op == ir.OpIsNull:
		return m.isColumn(test.Args[0])
	case test.Op == ir.OpIn:
		return len(test.Set) <= maxVectorSet && m.isNumberColumn(ir.Unwidened(test.Args[0]))
	default:
		return m.vector(test) != nil
	}
}

func asComparisons(in *ir.Expr) *ir.Expr {
	terms := make([]*ir.Expr, len(in.Set))
	for i, member := range in.Set {
		terms[i] = ir.Compare(ir.OpEq, in.Args[0], member)
	}
	return ir.Or(terms...)
}

// vector returns a test in the form that a kernel takes, or nil if it has none.
func (m masker) vector(e *ir.Expr) *plan.Vector {
	if !e.Op.IsComparison() {
		return nil
	}
	op, x, y := e.Op, ir.Unwidened(e.Args[0]), ir.Unwidened(e.Args[1])
	if !m.isNumberColumn(x) {
		op, x, y = op.Mirror(), y, x
	}
	switch {
	case !m.isNumberColumn(x):
		return nil
	case !y.Calls && !y.Nullable && !ir.Contains(y, m.isColumn): // y is the same for every row
	case !m.isColumn(y) || !ir.SameType(x.Type, y.Type):
		return nil
	}
	return &plan.Vector{Op: op, Column: x.Var, With: y}
}

func (m masker) isColumn(e *ir.Expr) bool {
	return e.Op == ir.OpVar && slices.Contains(m.columns, e.Var)
}

func (m masker) isNumberColumn(e *ir.Expr) bool { return m.isColumn(e) && ir.IsNumber(e.Type) }
