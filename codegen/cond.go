package codegen

import (
	"go/token"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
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
		g.refute(g.branch(func() { g.cond(e.Args[0]) }), e.Args[0])
	case e.Op == ir.OpIsNull:
		g.refute(g.branch(func() { g.present(e.Args[0]) }), e)
	case e.Op == ir.OpHolds:
		g.check(g.value(e.Args[0]))
	case e.Op == ir.OpIn:
		g.check(g.in(e))
	case e.Op == ir.OpMatch:
		g.check(g.match(e))
	case e.Op == ir.OpLet:
		g.letCond(e)
	case e.Op == ir.OpExists:
		g.exists(e)
	default:
		g.check(g.value(e))
	}
}

// letCond adds the steps of a condition that binds a variable.
func (g *function) letCond(e *ir.Expr) {
	if outcome := whenNull(e); outcome != nil && outcome.Is(true) {
		// The opposite fails on a null, so it can test for that once and go on.
		g.refute(g.branch(func() { g.cond(ir.Not(e)) }), e)
		return
	}
	g.let(e, isFalse)
	g.cond(e.Body())
}

// present adds the steps that pass if e is not null.
func (g *function) present(e *ir.Expr) {
	if x := g.value(e); e.Calls && !x.simple {
		g.store(e, x) // the call is made all the same
	}
}

// refute adds a step that passes if the given ones, which are about the condition e, do not.
func (g *function) refute(steps []step, e *ir.Expr) {
	if allTests(steps) {
		g.check(not(allOf(steps)))
		return
	}
	opposite := search{ways: [][]step{steps}, name: g.passesName(e)}
	if len(steps) == 1 && steps[0].search != nil {
		opposite = *steps[0].search
	}
	opposite.negated = !opposite.negated
	g.steps = append(g.steps, step{search: &opposite})
}

func (g *function) junction(e *ir.Expr) {
	switch {
	case g.outline(e):
	case e.Op == ir.OpAnd:
		for _, term := range e.Args {
			g.cond(term)
		}
	default:
		g.either(e)
	}
}

// bits returns a condition as 1 or 0, with no branch between the operands of an AllOf or AnyOf.
func (g *function) bits(e *ir.Expr) expr {
	if !plan.IsBranchless(e) {
		return call(g.runtime("Bit"), g.value(e))
	}
	terms := make([]expr, len(e.Args))
	for i, term := range e.Args {
		terms[i] = g.bits(term)
	}
	if e.Builtin == plan.AllOf {
		return sequence(token.AND, terms)
	}
	return sequence(token.OR, terms)
}

// either adds a step that passes if one of the terms of the or e holds.
func (g *function) either(e *ir.Expr) {
	mark := g.facts.mark()
	ways := g.ways(e.Args)
	g.facts.restore(mark)
	switch len(ways) {
	case 0:
		g.check(boolean(false))
	case 1:
		g.steps = append(g.steps, ways[0]...)
	default:
		g.steps = append(g.steps, step{search: &search{ways: slices.Clip(ways), name: g.passesName(e)}})
	}
}

// ways returns the steps of each term of an or. Neighbours that need no statements are joined by ||.
func (g *function) ways(terms []*ir.Expr) (ways [][]step) {
	var (
		prelude []step // statements that the first of the plain terms needs
		plain   []expr
	)
	flush := func() {
		if test := join(token.LOR, plain...); !test.is(false) || len(prelude) > 0 {
			ways = append(ways, slices.Concat(prelude, g.collect(func() { g.check(test) })))
		}
		prelude, plain = nil, nil
	}
	for _, term := range terms {
		way := g.alternative(term)
		switch before, tests := splitTests(way); {
		case len(before) == 0:
			plain = append(plain, allOf(tests))
		case len(tests) == 1 && !canFail(before): // as in _, ok := m[k] and then ok || ...
			flush()
			prelude, plain = before, []expr{allOf(tests)}
		default:
			flush()
			ways = append(ways, way)
		}
		if !canFail(way) {
			break
		}
	}
	flush()
	return ways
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
	return g.collect(func() { g.refute(present, term) })
}

var logical = map[ir.Op]token.Token{ir.OpAnd: token.LAND, ir.OpOr: token.LOR}
