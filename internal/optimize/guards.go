package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// arranger decides, from the root down, in which order and how eagerly tests are made.
type arranger struct {
	root    *ir.Expr
	checked []ir.ID // dereferences that an enclosing test has shown not to be null
	style   style
}

// arrange orders the tests of a predicate, and checks each pointer that several of them follow just once.
func arrange(cond *ir.Expr, s style) *ir.Expr {
	if cond.Op == ir.OpNot {
		return ir.Not(arrange(cond.Args[0], s))
	}
	return arranger{root: cond, style: s}.arrange(cond)
}

func (a arranger) isChecked(deref *ir.Expr) bool { return slices.Contains(a.checked, deref.ID()) }

func (a arranger) arrange(e *ir.Expr) *ir.Expr {
	if e.Op == ir.OpIsNull && a.isChecked(e.Args[0]) {
		return ir.False
	}
	if e.Op == ir.OpReduce && e.Key != nil {
		a.style = branching // the branches of a minimum or maximum soon become predictable
	}
	if !e.IsJunction() && e != a.root {
		return e.MapArgs(a.arrange)
	}
	for _, deref := range a.sharedPointers(e) {
		// If a nil pointer decides the condition, one test up front serves every term.
		// For a parameter, that also pays if the condition is short once the pointer is nil.
		outcome := whenNil(e, deref)
		isParameter := e == a.root && deref.Args[0].Op == ir.OpVar
		if outcome.IsConst() || isParameter && outcome.Size <= min(maxNilOutcomeSize, e.Size/4) && !discardsCall(outcome) {
			a.checked = append(slices.Clip(a.checked), deref.ID())
			return ir.If(ir.IsNull(deref), outcome, a.arrange(e))
		}
	}
	if e = e.MapArgs(a.arrange); !e.IsJunction() {
		return e
	}
	return mapCallFreeRuns(e, func(terms []*ir.Expr) []*ir.Expr { return a.joinCheap(e.Op, a.cheapFirst(terms)) })
}

// whenNil returns cond as it is when the pointer that deref follows is nil.
func whenNil(cond, deref *ir.Expr) *ir.Expr {
	return ir.Rewrite(ir.Substitute(cond, deref, ir.Null(deref.Type)), func(e *ir.Expr) *ir.Expr {
		if e.Op == ir.OpLet && !e.Args[0].Writes() && !e.Body().Uses(e.Var) {
			return e.Body() // nobody can tell that a call such as strings.ToLower is left out
		}
		return e
	})
}

// discardsCall reports whether e makes a call only for its effects, which would be written _ = f().
func discardsCall(e *ir.Expr) bool {
	return ir.Contains(e, func(x *ir.Expr) bool { return x.Op == ir.OpLet && !x.Body().Uses(x.Var) })
}

// maxNilOutcomeSize is the size of the largest condition that is written a second time for a nil parameter.
const maxNilOutcomeSize = 8

// maxGuards bounds the pointers tried for one junction, since each try rewrites all of it.
const maxGuards = 6

// sharedPointers returns the dereferences that several operands of e make, outer ones first.
func (a arranger) sharedPointers(e *ir.Expr) []*ir.Expr {
	var shared []*ir.Expr
	firstTerm := map[ir.ID]int{} // where each dereference was first seen; -1 once it is in shared
	for i, term := range e.Args {
		ir.Walk(term, func(x *ir.Expr) bool {
			if x.Op == ir.OpPureCall && len(x.Args) > 0 && x.Args[0].Op == ir.OpVar && ir.Pointee(x.Args[0].Type) != nil {
				x = ir.Deref(x.Args[0]) // a reader expects p != nil ahead of Public(p)
			}
			// If e makes calls, only a pointer in a variable is sure to stay as it was checked.
			if x.Op != ir.OpDeref || !x.Nullable || !isPath(x) || e.Calls && x.Args[0].Op != ir.OpVar || a.isChecked(x) {
				return true
			}
			if first, seen := firstTerm[x.ID()]; !seen {
				firstTerm[x.ID()] = i
			} else if first >= 0 && (first != i || !e.IsJunction()) {
				shared = append(shared, x)
				firstTerm[x.ID()] = -1
			}
			return true
		})
	}
	if len(shared) > 0 {
		// A pointer in a variable that e itself binds cannot be tested ahead of e.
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
