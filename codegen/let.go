package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// maxProbedSize bounds the bodies that are rewritten to learn what a null variable would make of them.
const maxProbedSize = 500

// whenNull returns the body of an OpLet as it is when its variable is null. It
// returns nil if the variable cannot be null, or the body is too large to find out.
func whenNull(let *ir.Expr) *ir.Expr {
	x, body := let.Args[0], let.Body()
	if !x.Nullable || body.Size > maxProbedSize {
		return nil
	}
	return ir.Substitute(body, let.Var.Ref(), ir.Null(x.Type))
}

// let binds the variable of an OpLet. If a null value would make the body fail anyway, the
// null fails the branch at once, which spares a flag. fails reports whether a folded body
// means failure.
func (g *function) let(e *ir.Expr, fails func(*ir.Expr) bool) {
	x := e.Args[0]
	if outcome := whenNull(e); x.Nullable && (outcome == nil || !fails(outcome)) {
		g.bind(e.Var, x)
		return
	}
	g.suggest(e.Var, x)
	g.vars[e.Var] = binding{value: g.snapshot(x, g.value(x))}
}

func isFalse(cond *ir.Expr) bool { return cond.Is(false) }

// suggest makes the variable that will hold e take the name of v, if the rule gave it one.
func (g *function) suggest(v *ir.Var, e *ir.Expr) {
	if v.Name != ir.Unnamed {
		g.suggested[e] = v.Name
	}
}

// snapshot returns x, the value of e, as it is now: in a variable, unless it is in one already.
func (g *function) snapshot(e *ir.Expr, x expr) expr {
	if x.local {
		return x
	}
	return g.store(e, x)
}

// bind evaluates e into v, and goes on even if it is null.
func (g *function) bind(v *ir.Var, e *ir.Expr) {
	g.suggest(v, e)
	mark := g.facts.mark()
	var x expr
	steps := g.collect(func() { x = g.value(e) })
	if !canFail(steps) {
		g.steps = append(g.steps, steps...)
		g.vars[v] = binding{value: g.snapshot(e, x)}
		return
	}
	g.facts.restore(mark)
	if before, tests := splitTests(steps); x.local && isOneIf(steps) && len(tests) == 1 && len(before) > 0 {
		if ok := before[len(before)-1].okVar; ok != nil && tests[0].test.key == ok.text {
			// Go's own two results will do: limit, hasLimit := m["limit"].
			ok.rename(g.unique(rule.JoinNames("has", x.key)))
			g.steps = append(g.steps, before[:len(before)-1]...)
			g.do(before[len(before)-1].stmts)
			g.vars[v] = binding{value: x, present: new(ok.ref())}
			return
		}
	}
	result := g.newResult(e)
	g.do(func() []jen.Code { return result.declare(g.runIfPassed(steps, result.set(x, true))) })
	g.vars[v] = binding{value: result.valueVar.ref(), present: new(result.present.ref())}
}
