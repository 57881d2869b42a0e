package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/analysis/valueset"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// style says how the tests of a condition are joined.
type style int

const (
	// branching gives the && and || that a person would write. Cheap tests keep their
	// order, as their author may know which one usually decides.
	branching style = iota

	// branchingByCost is branching with the cheapest tests first, in the order that branchless has them.
	branchingByCost

	// branchless makes all the cheap tests and joins their results as bits. That wins
	// when the data is unpredictable, and loses when the first test usually decides.
	branchless
)

func styleOf(r *rule.Rule) style {
	if r.Branchless {
		return branchless
	}
	return branching
}

// maxBranchless bounds the comparisons that are all made instead of branching on
// each. Together they should cost less than one mispredicted branch.
const maxBranchless = 8

// joinCheap joins the first cheap tests among sorted terms without branches, if the style asks for that.
func (a arranger) joinCheap(op ir.Op, terms []*ir.Expr) []*ir.Expr {
	isCheap := func(term *ir.Expr) bool {
		c := a.costOfTerm(term)
		return c == registerCost || c == codeCost
	}
	if a.style != branchless {
		return terms
	}
	start := slices.IndexFunc(terms, isCheap)
	end, tests := start, 0
	for start >= 0 && end < len(terms) && isCheap(terms[end]) && tests+countTests(terms[end]) <= maxBranchless {
		tests += countTests(terms[end])
		end++
	}
	if end-start < 2 {
		return terms
	}
	group := ir.Join(op, terms[start:end]...)
	if test, ok := valueset.Of(group); ok && tests == 2 && ir.IsInteger(test.Subject.Type) {
		return terms // Go's compiler makes one comparison of a range
	}
	return slices.Concat(terms[:start], []*ir.Expr{withoutBranches(group)}, terms[end:])
}

// maxCodeLength is the length up to which a string constant is likely a code,
// such as a country's, which is compared with others of its length.
const maxCodeLength = 4

// shortCode returns the constant, if e tests a string for being a code.
func shortCode(e *ir.Expr) (string, bool) {
	if e.Op != ir.OpEq && e.Builtin != plan.Equal3 && e.Builtin != plan.EqualCode {
		return "", false
	}
	text, ok := e.Args[1].Text()
	return text, ok && len(text) <= maxCodeLength
}

var branchlessJoins = map[ir.Op]*ir.Builtin{ir.OpAnd: plan.AllOf, ir.OpOr: plan.AnyOf}

// withoutBranches returns cond with every term of its junctions evaluated.
func withoutBranches(cond *ir.Expr) *ir.Expr {
	if cond.Op == ir.OpNot {
		return ir.Not(withoutBranches(cond.Args[0]))
	}
	if text, ok := shortCode(cond); ok && text != "" && cond.Op == ir.OpEq {
		equal := plan.EqualCode
		if len(text) == 3 {
			equal = plan.Equal3
		}
		return ir.Holds(equal.Of(ir.Convert(cond.Args[0], ir.StringType), ir.String(text)))
	}
	if !cond.IsJunction() {
		return cond
	}
	terms := make([]*ir.Expr, len(cond.Args))
	for i, term := range cond.Args {
		terms[i] = withoutBranches(term)
	}
	return branchlessJoins[cond.Op].Of(terms...)
}
