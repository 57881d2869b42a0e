package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// planBatch arranges a batch's body without branches. That loses when its first
// test nearly always decides the answer, so it also plans for that case.
func planBatch(b *ir.Batch) *plan.Batch {
	simple := Simplify(b.Body)
	planned := &plan.Batch{Params: b.Params, Elem: b.Elem, Body: finish(simple, branchless)}
	if !slices.ContainsFunc(append([]*ir.Expr{planned.Body}, planned.Body.Args...), plan.IsBranchless) {
		return planned
	}
	sparse := finish(simple, branchingByCost)
	if !sparse.IsJunction() {
		return planned
	}
	first := slices.IndexFunc(sparse.Args, func(term *ir.Expr) bool { return arranger{}.costOfTerm(term) != nilCheck })
	probe := ir.Join(sparse.Op, sparse.Args[:first+1]...)
	if probe.Calls || probe.IsConst() {
		return planned
	}
	planned.Probe, planned.Sparse = probe, sparse
	if sparse.Op == ir.OpOr {
		planned.Probe = ir.Not(probe)
	}
	return planned
}
