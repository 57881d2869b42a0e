package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// returnCond returns the body of a function that returns the condition e. A choice
// at the end of e needs no variable there: each of its branches can return.
func (g *function) returnCond(e *ir.Expr) block {
	defer g.facts.restore(g.facts.mark())
	switch e = groupedRight(e); {
	case !endsInChoice(e) || e.IsJunction() && e.Size > 2*maxFunctionSize:
		steps := g.branch(func() { g.cond(e) })
		return func() []jen.Code { return g.returnIfPassed(steps, true) }
	case e.Op == ir.OpIf:
		return g.returnIf(e.Args[0], e.Args[1], e.Args[2])
	case e.Op == ir.OpCoalesce:
		return g.returnCoalesce(e.Args[0], e.Args[1])
	case e.Op == ir.OpOr:
		alternatives := g.alternatives(e.Args[:len(e.Args)-1])
		return concatBlocks(func() []jen.Code {
			return g.leaveIfFound(&search{alternatives: alternatives}, returning(boolean(true)))
		}, g.returnCond(e.Body()))
	}
	steps := g.collect(func() {
		if e.Op == ir.OpLet {
			g.let(e, isFalse)
		} else {
			g.cond(ir.And(e.Args[:len(e.Args)-1]...))
		}
	})
	rest := g.returnCond(e.Body())
	return func() []jen.Code { return g.leaveIfFailed(steps, returning(boolean(false)), rest()) }
}

func endsInChoice(cond *ir.Expr) bool {
	for cond.IsJunction() || cond.Op == ir.OpLet {
		cond = cond.Body()
	}
	return isChoice(cond)
}

func (g *function) returnIf(cond, yes, no *ir.Expr) block {
	var (
		steps []step
		then  block
	)
	if cond.Op == ir.OpIsNull && !cond.Calls {
		then = g.returnCond(yes)
		steps = g.alternativeSteps(cond) // after which the value is known to be there
	} else {
		steps = g.branch(func() {
			g.cond(cond)
			then = g.returnCond(yes)
		})
	}
	if !canFail(steps) {
		return func() []jen.Code { return g.runIfPassed(steps, then) }
	}
	return concatBlocks(func() []jen.Code { return g.runIfPassed(steps, then) }, g.returnCond(no))
}

func (g *function) returnCoalesce(first, fallback *ir.Expr) block {
	if first.Op == ir.OpFirst {
		return concatBlocks(g.stream(first.Args[0], func(x expr) block { return returning(x) }), g.returnCond(fallback))
	}
	var x expr
	steps := g.branch(func() { x = g.value(first) })
	attempt := func() []jen.Code { return g.runIfPassed(steps, returning(x)) }
	if !canFail(steps) {
		return attempt
	}
	return concatBlocks(attempt, g.returnCond(fallback))
}
