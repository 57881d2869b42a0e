package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// arranger decides, from the root down, in which order and how eagerly tests are made.
type arranger struct {
	root    *ir.Expr
	checked []ir.ID // dereferences that an enclosing test has shown not to be null
	plainly bool    // every test keeps its branch
}

// arrange orders the tests of a predicate. One of just two tests stays as plain as it was written.
func arrange(cond *ir.Expr) *ir.Expr { return arrangeAs(countTests(cond) == 2, cond) }

func arrangeAs(plainly bool, cond *ir.Expr) *ir.Expr {
	if cond.Op == ir.OpNot {
		return ir.Not(arrangeAs(plainly, cond.Args[0]))
	}
	return arranger{root: cond, plainly: plainly}.arrange(cond)
}

func (a arranger) isChecked(deref *ir.Expr) bool { return slices.Contains(a.checked, deref.ID()) }

func (a arranger) arrange(e *ir.Expr) *ir.Expr {
	if e.Op == ir.OpIsNull && a.isChecked(e.Args[0]) {
		return ir.False
	}
	if e.Op == ir.OpReduce && e.Key != nil {
		a.plainly = true // the branches of a minimum or maximum soon become predictable
	}
	if !e.IsJunction() && e != a.root {
		return e.MapArgs(a.arrange)
	}
	for _, deref := range a.sharedPointers(e) {
		// If the pointer's being nil settles the condition, one test ahead of it serves
		// every term. For a parameter, that also pays if little of the rule is left.
		outcome := ir.Substitute(e, deref, ir.Null(deref.Type))
		if outcome.IsConst() || e == a.root && deref.Args[0].Op == ir.OpVar && outcome.Size <= min(maxRemnant, e.Size/4) {
			a.checked = append(slices.Clip(a.checked), deref.ID())
			return ir.If(ir.IsNull(deref), outcome, a.arrange(e))
		}
	}
	if e = e.MapArgs(a.arrange); !e.IsJunction() || e.Eager {
		return e
	}
	return mapRuns(e, func(terms []*ir.Expr) []*ir.Expr { return a.joinCheap(e.Op, a.cheapFirst(terms)) })
}

// maxRemnant is the size of the largest condition that is written a second time for a nil parameter.
const maxRemnant = 8

// maxGuards bounds the pointers tried for one junction, since each try rewrites all of it.
const maxGuards = 6

// sharedPointers returns the dereferences that several operands of e make, outer ones first.
func (a arranger) sharedPointers(e *ir.Expr) []*ir.Expr {
	var shared []*ir.Expr
	firstTerm := map[ir.ID]int{}
	for i, term := range e.Args {
		ir.Walk(term, func(x *ir.Expr) bool {
			// A call may change any pointer but a variable.
			if x.Op != ir.OpDeref || !x.Nullable || !isPath(x) || e.Calls && x.Args[0].Op != ir.OpVar || a.isChecked(x) {
				return true
			}
			if first, seen := firstTerm[x.ID()]; !seen {
				firstTerm[x.ID()] = i
			} else if first >= 0 && first != i {
				shared, firstTerm[x.ID()] = append(shared, x), -1
			}
			return true
		})
	}
	if len(shared) > 0 {
		free := ir.FreeVars(e)
		shared = slices.DeleteFunc(shared, func(x *ir.Expr) bool { return !slices.ContainsFunc(free, x.Uses) })
	}
	slices.SortStableFunc(shared, func(x, y *ir.Expr) int { return x.Size - y.Size })
	return shared[:max(0, min(len(shared), maxGuards-len(a.checked)))]
}

// isPath reports whether e is a variable followed by fields.
func isPath(e *ir.Expr) bool {
	for e.Op == ir.OpField || e.Op == ir.OpDeref {
		e = e.Args[0]
	}
	return e.Op == ir.OpVar
}
