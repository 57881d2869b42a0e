package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// consumer returns what to do with one value of a stream.
type consumer func(x expr) block

// stream returns the statements that hand each value of e to consume.
func (g *function) stream(e *ir.Expr, consume consumer) block {
	var innermost block
	steps := g.branch(func() { innermost = g.streamSteps(e, consume) })
	return func() []jen.Code { return g.when(steps, innermost) }
}

// streamSteps adds the steps without which e is empty, and returns what runs once they pass.
func (g *function) streamSteps(e *ir.Expr, consume consumer) block {
	switch e.Op {
	case ir.OpYield:
		return consume(g.value(e.Args[0]))
	case ir.OpWhere:
		g.cond(e.Args[0])
		return g.streamSteps(e.Body(), consume)
	case ir.OpLet:
		g.let(e, (*ir.Expr).IsEmpty)
		return g.streamSteps(e.Body(), consume)
	case ir.OpEach:
		var innermost block
		loop, steps := g.loop(e, func() { innermost = g.streamSteps(e.Body(), consume) })
		return func() []jen.Code { return []jen.Code{loop(g.when(steps, innermost))} }
	}
	parts := make([]block, len(e.Args))
	for i, part := range e.Args {
		parts[i] = g.stream(part, consume)
	}
	return func() (code []jen.Code) {
		for _, part := range parts {
			code = append(code, part()...)
		}
		return code
	}
}

func (g *function) reduce(e *ir.Expr) expr {
	result, seen := newLocal(g.fresh(e.Var.Name)), newLocal("_")
	if e.Key != nil {
		seen = newLocal(g.fresh(e.Key.Name))
	}
	g.vars[e.Var], g.vars[e.Key] = binding{value: result.ref()}, binding{value: seen.ref()}
	start := g.exactly(e.Type, g.value(e.Args[0]))
	update := g.stream(e.Body(), func(x expr) block {
		return func() []jen.Code {
			switch target := result.ref(); {
			case e.Key != nil:
				return []jen.Code{jen.List(target.code(), seen.ref().code()).Op("=").List(x.code(), jen.True())}
			case x.addend == nil:
				return []jen.Code{target.code().Op("=").Add(x.code())}
			case x.addend.key == "1":
				return []jen.Code{target.code().Op("++")}
			default: // a sum's only addition is to itself
				return []jen.Code{target.code().Op("+=").Add(x.addend.code())}
			}
		}
	})
	g.do(func() []jen.Code {
		code := update() // every update also reads the variables, so they are used
		if e.Key != nil {
			code = append(seen.define(boolean(false))(), code...)
		}
		return slices.Concat(result.define(start)(), code)
	})
	if e.Key != nil {
		g.check(seen.ref())
	}
	return result.ref()
}
