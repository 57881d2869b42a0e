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
	for _, b := range c.Bindings {
		planned.Bindings = append(planned.Bindings, ir.Binding{Var: b.Var, Value: Simplify(b.Value)})
	}
	if len(c.Parts) > 0 {
		return planned
	}
	readShown, operands := shareCalls(c)
	planned.Operands = operands
	if c.Search == nil {
		planned.Cond = arrange(Simplify(readShown(c.Cond)), branching)
	} else {
		planned.Search = &ir.Search{Negated: c.Search.Negated}
		for _, pass := range c.Search.Passes {
			planned.Search.Passes = append(planned.Search.Passes, ir.Pass{Decides: Simplify(readShown(pass.Decides)), Vars: pass.Vars})
		}
	}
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

// shareCalls lets an operand be shown without making its calls a second time: readShown
// rewrites the test to read it from a variable. If that would change the order of the calls,
// the operand is not shown.
func shareCalls(c *ir.Clause) (readShown func(*ir.Expr) *ir.Expr, operands []plan.Operand) {
	variables := map[*ir.Expr]*ir.Expr{}
	for _, operand := range c.Operands {
		x := operand.Value
		shown := plan.Operand{Span: operand.Span, Value: x}
		if x.Calls {
			shown.Var = &ir.Var{Name: ir.Unnamed, Type: x.Type, Nullable: x.Nullable}
			variables[x] = shown.Var.Ref()
		}
		operands = append(operands, shown)
	}
	readShown = func(test *ir.Expr) *ir.Expr {
		return ir.Replace(test, func(e *ir.Expr) *ir.Expr { return variables[e] })
	}
	if readShown(c.Cond).Calls {
		clear(variables)
		operands = slices.DeleteFunc(operands, func(operand plan.Operand) bool { return operand.Var != nil })
	}
	return readShown, operands
}
