package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// planExplanation returns nil unless the rule has that option.
func planExplanation(r *ir.Rule) *plan.Clause {
	if !r.Source.Explain {
		return nil
	}
	return planClause(r.Clause)
}

// planClause readies each single test of a rule to be evaluated by itself.
func planClause(c *ir.Clause) *plan.Clause {
	planned := &plan.Clause{Span: c.Span, Op: c.Op, Cond: c.Cond}
	for _, part := range c.Parts {
		planned.Parts = append(planned.Parts, planClause(part))
	}
	planned.CallsGo = callsGo(c.Cond) || slices.ContainsFunc(c.Operands, func(operand ir.Operand) bool { return callsGo(operand.Value) })
	if len(c.Parts) > 0 {
		return planned
	}
	cond, operands := shareCalls(c)
	planned.Cond, planned.Operands = arrange(Simplify(cond), branching), operands
	for i, operand := range operands {
		operands[i].Value = Simplify(operand.Value)
	}
	if c.Fails != nil {
		planned.Fails = arrange(Simplify(c.Fails), branching)
	}
	return planned
}

// callsGo also counts the calls that have no effects: an explanation shows none that the predicate skips.
func callsGo(e *ir.Expr) bool {
	return e.Calls || ir.Contains(e, func(x *ir.Expr) bool { return x.Op == ir.OpPureCall })
}

// shareCalls lets an operand be shown without making its calls a second time: the
// test reads it from a variable. If that would change the order of the calls, the operand is not shown.
func shareCalls(c *ir.Clause) (*ir.Expr, []plan.Operand) {
	cond := c.Cond
	operands := make([]plan.Operand, len(c.Operands))
	for i, operand := range c.Operands {
		x := operand.Value
		operands[i] = plan.Operand{Span: operand.Span, Value: x}
		if !x.Calls {
			continue
		}
		v := &ir.Var{Name: ir.Unnamed, Type: x.Type, Nullable: x.Nullable}
		operands[i].Var = v
		cond = ir.Replace(cond, func(e *ir.Expr) *ir.Expr {
			if e == x {
				return v.Ref()
			}
			return nil
		})
	}
	if cond.Calls {
		return c.Cond, slices.DeleteFunc(operands, func(operand plan.Operand) bool { return operand.Var != nil })
	}
	return cond, operands
}
