package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// planBatch arranges a batch's body without branches. That loses when its first
// test nearly always settles the answer, so it also plans for that case.
func planBatch(b *ir.Batch) {
	simple := Simplify(b.Body)
	b.Body = arrangeAs(false, simple)
	if !b.Body.IsJunction() || !b.Body.Eager && !slices.ContainsFunc(b.Body.Args, func(term *ir.Expr) bool { return term.Eager }) {
		return
	}
	sparse := arrangeAs(true, simple)
	if !sparse.IsJunction() {
		return
	}
	first := slices.IndexFunc(sparse.Args, func(term *ir.Expr) bool { return arranger{}.costOfTerm(term) != nilCheck })
	if probe := ir.Join(sparse.Op, sparse.Args[:first+1]...); !probe.Calls && !probe.IsConst() {
		if b.Probe, b.Sparse = probe, sparse; sparse.Op == ir.OpOr {
			b.Probe = ir.Not(probe)
		}
	}
}
