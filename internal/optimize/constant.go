package optimize

import (
	"github.com/exprgen/exprgen/internal/analysis/reason"
	"github.com/exprgen/exprgen/internal/ir"
)

// foldIfConstant replaces a condition by its answer, if the reasoning behind the
// warnings shows that it has only one.
func foldIfConstant(cond *ir.Expr) *ir.Expr {
	if cond.Calls {
		return cond
	}
	prover := reason.NewProver(nil)
	switch f := prover.Formula(cond); {
	case !prover.Possible(f):
		return ir.False
	case !prover.Possible(f.Not()):
		return ir.True
	}
	return cond
}
