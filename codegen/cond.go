package codegen

import (
	"go/token"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// cond adds the steps that pass if e holds.
func (g *function) cond(e *ir.Expr) {
	switch {
	case e.Op.IsComparison():
		args := g.operands(e)
		g.check(compare(e.Op, e.Args[0].Type, args[0], args[1]))
	case e.IsJunction():
		g.junction(e)
	case e.Op == ir.OpNot && e.Args[0].Op == ir.OpIsNull:
		g.present(e.Args[0].Args[0])
	case e.Op == ir.OpNot:
		g.refute(g.branch(func() { g.cond(e.Args[0]) }))
	case e.Op == ir.OpIsNull:
		g.refute(g.branch(func() { g.present(e.Args[0]) }))
	case e.Op == ir.OpHolds:
		g.check(g.value(e.Args[0]))
	case e.Op == ir.OpIn:
		g.check(g.in(e))
	case e.Op == ir.OpMatch:
		g.check(g.match(e))
	case e.Op == ir.OpLet && e.Body().Op == ir.OpIf:
		g.check(g.store(nameFor(e.Args[0])+"Passes", e, g.choice(e)))
	case e.Op == ir.OpLet:
		g.let(e, func(body *ir.Expr) bool { return body.Is(false) })
		g.cond(e.Body())
	case e.Op == ir.OpExists:
		g.exists(e)
	default:
		g.check(g.value(e))
	}
}

// present adds the steps that pass if e is not null.
func (g *function) present(e *ir.Expr) {
	if x := g.value(e); e.Calls && !x.simple {
		g.store("unused", e, x) // the call is made all the same
	}
}

// refute adds a step that passes if the given ones do not.
func (g *function) refute(steps []step) {
	if allTests(steps) {
		g.check(not(allOf(steps)))
		return
	}
	opposite := search{ways: [][]step{steps}}
	if len(steps) == 1 && steps[0].search != nil {
		opposite = *steps[0].search
	}
	opposite.negated = !opposite.negated
	g.steps = append(g.steps, step{search: &opposite})
}

func (g *function) junction(e *ir.Expr) {
	switch {
	case e.Eager:
		g.check(relation(g.bits(e), token.NEQ, integer(0)))
	case g.outline(e):
	case e.Op == ir.OpAnd:
		for _, term := range e.Args {
			g.cond(term)
		}
	default:
		g.either(e.Args)
	}
}

// bits returns a condition as 1 or 0, without branches between the terms of eager junctions.
func (g *function) bits(e *ir.Expr) expr {
	if !e.Eager {
		return call(g.runtime("Bit"), g.value(e))
	}
	terms := make([]expr, len(e.Args))
	for i, term := range e.Args {
		terms[i] = g.bits(term)
	}
	if e.Op == ir.OpAnd {
		return sequence(token.AND, terms)
	}
	return sequence(token.OR, terms)
}

// either adds a step that passes if one of the terms holds.
func (g *function) either(terms []*ir.Expr) {
	var (
		ways  [][]step
		plain []expr // terms that need no statements, and that no way holds yet
	)
	flush := func() {
		if test := join(token.LOR, plain...); !test.is(false) {
			ways = append(ways, g.collect(func() { g.check(test) }))
		}
		plain = nil
	}
	mark := g.facts.mark()
	for _, term := range terms {
		way := g.alternative(term)
		if allTests(way) {
			plain = append(plain, allOf(way))
		} else {
			flush()
			ways = append(ways, way)
		}
		if !canFail(way) {
			break
		}
	}
	flush()
	g.facts.restore(mark)
	switch len(ways) {
	case 0:
		g.check(boolean(false))
	case 1:
		g.steps = append(g.steps, ways[0]...)
	default:
		g.steps = append(g.steps, step{search: &search{ways: slices.Clip(ways)}})
	}
}

// alternative returns the steps of one term of an or. After "p is null", the
// terms that follow may rely on p.
func (g *function) alternative(term *ir.Expr) []step {
	if term.Op != ir.OpIsNull {
		return g.branch(func() { g.cond(term) })
	}
	mark := g.facts.mark()
	present := g.collect(func() { g.present(term.Args[0]) })
	if !allTests(present) {
		g.facts.restore(mark) // they name variables that the next term cannot see
	}
	return g.collect(func() { g.refute(present) })
}

var logical = map[ir.Op]token.Token{ir.OpAnd: token.LAND, ir.OpOr: token.LOR}
