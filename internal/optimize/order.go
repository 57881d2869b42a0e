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
	nilCheckCost cost = iota
	registerCost      // numbers and booleans, with no branch of their own
	codeCost          // short strings, which can be compared without a branch too
	compoundCost      // other strings, and whatever needs a check before it can be read
	lookupCost        // maps, and functions that look at a value
	scanCost          // loops and patterns
)

// cheapFirst orders terms by cost, so that the expensive ones run less often.
func (a arranger) cheapFirst(terms []*ir.Expr) []*ir.Expr {
	costs := make(map[*ir.Expr]cost, len(terms))
	for _, term := range terms {
		costs[term] = a.costOfTerm(term)
		if a.style == branching && costs[term] > nilCheckCost {
			costs[term] = max(costs[term], compoundCost) // cheap tests tie, and so keep the author's order
		}
	}
	return slices.SortedStableFunc(slices.Values(terms), func(x, y *ir.Expr) int { return cmp.Compare(costs[x], costs[y]) })
}

func (a arranger) costOfTerm(term *ir.Expr) cost {
	if test, _ := withoutNot(term); test.Op == ir.OpIsNull && isPath(test.Args[0]) {
		return nilCheckCost
	}
	dearest := registerCost
	ir.Walk(term, func(e *ir.Expr) bool {
		dearest = max(dearest, a.costOfNode(e))
		return dearest < scanCost
	})
	return dearest
}

func (a arranger) costOfNode(e *ir.Expr) cost {
	if _, ok := shortCode(e); ok {
		return codeCost
	}
	if e.Builtin == plan.ScanText || e.Builtin == plan.ContainsAny {
		return scanCost
	}
	if plan.IsBranchless(e) || e.Builtin == plan.HasBit {
		return registerCost
	}
	switch e.Op {
	case ir.OpExists, ir.OpReduce, ir.OpFirst, ir.OpMatch:
		return scanCost
	case ir.OpLookup, ir.OpEntry, ir.OpBuiltin, ir.OpPureCall, ir.OpParsed:
		return lookupCost
	case ir.OpDeref:
		return compoundIf(e.Nullable && !a.isChecked(e))
	case ir.OpVar:
		return compoundIf(e.Nullable)
	case ir.OpDiv, ir.OpRem:
		return compoundIf(!e.Args[1].IsConst() || !ir.IsInteger(e.Type))
	case ir.OpIn, ir.OpAssert, ir.OpIndex, ir.OpNonNil, ir.OpIsNull, ir.OpIf, ir.OpCoalesce, ir.OpLet:
		return compoundCost
	}
	if e.Op.IsComparison() {
		t := e.Args[0].Type
		return compoundIf(ir.BasicKind(t) == types.Invalid || ir.IsString(t))
	}
	return compoundIf(e.Type == ir.NumType)
}

func compoundIf(branches bool) cost {
	if branches {
		return compoundCost
	}
	return registerCost
}
