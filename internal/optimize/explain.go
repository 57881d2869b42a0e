package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// planClause readies each single test of a rule to be evaluated by itself.
func planClause(c *ir.Clause) {
	for _, part := range c.Parts {
		planClause(part)
	}
	if len(c.Parts) > 0 {
		return
	}
	shareCalls(c)
	if c.Cond = arrange(Simplify(c.Cond)); c.Fails != nil {
		c.Fails = arrange(Simplify(c.Fails))
	}
}

// shareCalls lets an operand be shown without making its calls a second time. If
// that would change their order, the operand is not shown.
func shareCalls(c *ir.Clause) {
	cond, shared := c.Cond, slices.Clone(c.Operands)
	for i, operand := range shared {
		if x := operand.Value; x.Calls {
			shared[i].Var = &ir.Var{Name: "operand", Type: x.Type, Nullable: x.Nullable}
			cond = ir.Replace(cond, func(e *ir.Expr) *ir.Expr {
				if e == x {
					return shared[i].Var.Ref()
				}
				return nil
			})
		}
	}
	if cond.Calls {
		c.Operands = slices.DeleteFunc(c.Operands, func(operand ir.Operand) bool { return operand.Value.Calls })
	} else {
		c.Cond, c.Operands = cond, shared
	}
}
