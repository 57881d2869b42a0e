package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// planBatch arranges a batch's body without branches. That form is slower when the first test
// nearly always decides the answer, so the plan also has a branching form, and a probe to
// choose between the two.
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
	// The probe is the first real test, with the nil checks that it relies on.
	first := slices.IndexFunc(sparse.Args, func(term *ir.Expr) bool { return arranger{}.costOfTerm(term) != nilCheckCost })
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
