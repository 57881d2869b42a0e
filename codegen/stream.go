package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// consumer returns what to do with one value of a stream.
type consumer func(x expr) block

// stream returns the statements that hand each value of e to consume.
func (g *function) stream(e *ir.Expr, consume consumer) block { return g.streamUntil(nil, e, consume) }

// streamUntil is stream, but ends after the first value if done is not nil. consume must then make done true.
func (g *function) streamUntil(done *expr, e *ir.Expr, consume consumer) block {
	return streamer{g, consume, done, false}.all(e)
}

type streamer struct {
	*function
	consume consumer
	done    *expr
	inLoop  bool
}

func (s streamer) all(e *ir.Expr) block {
	var innermost block
	steps := s.branch(func() { innermost = s.enter(e) })
	return func() []jen.Code { return s.runIfPassed(steps, innermost) }
}

// enter adds the steps without which e is empty, and returns what runs once they pass.
func (s streamer) enter(e *ir.Expr) block {
	mustBreak := s.done != nil && s.inLoop
	switch e.Op {
	case ir.OpYield:
		if mustBreak {
			return concatBlocks(s.consume(s.value(e.Args[0])), breaking)
		}
		return s.consume(s.value(e.Args[0]))
	case ir.OpWhere:
		s.cond(e.Args[0])
		return s.enter(e.Body())
	case ir.OpLet:
		s.let(e, (*ir.Expr).IsEmpty)
		return s.enter(e.Body())
	case ir.OpEach:
		var innermost block
		inner := s
		inner.inLoop = true
		loop, steps := s.loop(e, func() { innermost = inner.enter(e.Body()) })
		each := func() []jen.Code { return []jen.Code{loop(s.runIfPassed(steps, innermost))} }
		if mustBreak {
			return concatBlocks(each, func() []jen.Code { return []jen.Code{jen.If(s.done.code()).Block(jen.Break())} })
		}
		return each
	}
	return s.concat(e.Args)
}

func (s streamer) concat(streams []*ir.Expr) block {
	var parts []block
	for i, part := range streams {
		if s.done == nil {
			parts = append(parts, s.all(part))
			continue
		}
		outside := s // a break in the middle would leave the parts after it unreachable
		outside.inLoop = false
		steps := []step{{test: new(not(*s.done))}}
		if i == 0 {
			steps = nil
		}
		body := outside.all(part)
		parts = append(parts, func() []jen.Code { return s.runIfPassed(steps, body) })
	}
	if s.done != nil && s.inLoop {
		parts = append(parts, func() []jen.Code { return []jen.Code{jen.If(s.done.code()).Block(jen.Break())} })
	}
	return func() []jen.Code { return writeBlocks(parts) }
}

func (g *function) reduce(e *ir.Expr) expr {
	result, seen := g.localFor(e), newLocal("_")
	if e.Key != nil {
		seen = g.flagFor(result)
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
		if e.Args[0].Op == ir.OpZero && ir.CanBeNil(e.Type) {
			return slices.Concat([]jen.Code{g.zeroVariable(result.target(), e.Type)}, code)
		}
		return slices.Concat(result.define(start)(), code)
	})
	if e.Key != nil {
		g.check(seen.ref())
	}
	return result.ref()
}
