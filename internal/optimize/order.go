package optimize

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// cost ranks tests. The ranks are few, so that terms mostly stay as they were written.
type cost int

const (
	nilCheck cost = iota
	register      // numbers and booleans, with no branch of their own
	code          // short strings, which can be compared without a branch too
	compound      // other strings, and whatever needs a check before it can be read
	lookup        // maps, and functions that look at a value
	scan          // loops and patterns
)

// cheapFirst orders terms by cost, so that the dear ones are needed less often.
func (a arranger) cheapFirst(terms []*ir.Expr) []*ir.Expr {
	costs := make(map[*ir.Expr]cost, len(terms))
	for _, term := range terms {
		costs[term] = a.costOfTerm(term)
		if a.style == branching && costs[term] > nilCheck {
			costs[term] = max(costs[term], compound)
		}
	}
	return slices.SortedStableFunc(slices.Values(terms), func(x, y *ir.Expr) int { return cmp.Compare(costs[x], costs[y]) })
}

func (a arranger) costOfTerm(term *ir.Expr) cost {
	if test, _ := withoutNot(term); test.Op == ir.OpIsNull && isPath(test.Args[0]) {
		return nilCheck
	}
	dearest := register
	ir.Walk(term, func(e *ir.Expr) bool {
		dearest = max(dearest, a.costOfNode(e))
		return dearest < scan
	})
	return dearest
}

func (a arranger) costOfNode(e *ir.Expr) cost {
	if _, ok := shortCode(e); ok {
		return code
	}
	if plan.IsBranchless(e) {
		return register
	}
	switch e.Op {
	case ir.OpExists, ir.OpReduce, ir.OpFirst, ir.OpMatch:
		return scan
	case ir.OpLookup, ir.OpEntry, ir.OpBuiltin, ir.OpPureCall, ir.OpParsed:
		return lookup
	case ir.OpDeref:
		return costIf(e.Nullable && !a.isChecked(e))
	case ir.OpVar:
		return costIf(e.Nullable)
	case ir.OpDiv, ir.OpRem:
		return costIf(!e.Args[1].IsConst() || !ir.IsInteger(e.Type))
	case ir.OpIn, ir.OpAssert, ir.OpIndex, ir.OpNonNil, ir.OpIsNull, ir.OpIf, ir.OpCoalesce, ir.OpLet:
		return compound
	}
	if e.Op.IsComparison() {
		t := e.Args[0].Type
		return costIf(ir.BasicKind(t) == types.Invalid || ir.IsString(t))
	}
	return costIf(e.Type == ir.NumType)
}

func costIf(branches bool) cost {
	if branches {
		return compound
	}
	return register
}
