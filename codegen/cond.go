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
		g.checkPresent(e.Args[0].Args[0])
	case e.Op == ir.OpNot:
		g.checkNot(g.branch(func() { g.cond(e.Args[0]) }), e.Args[0])
	case e.Op == ir.OpIsNull:
		g.checkNot(g.branch(func() { g.checkPresent(e.Args[0]) }), e)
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
		// e holds for a null variable, so its negation fails for one. Lowering the
		// negation needs a single null test, and no flag for whether the value is there.
		g.checkNot(g.branch(func() { g.cond(ir.Not(e)) }), e)
		return
	}
	g.let(e, isFalse)
	g.cond(e.Body())
}

// checkPresent adds the steps that pass if e is not null.
func (g *function) checkPresent(e *ir.Expr) {
	if x := g.value(e); e.Calls && !x.simple {
		g.store(e, x) // the value is not needed, but the call must be made
	}
}

// checkNot adds a step that passes if the given steps do not. e is only used to name a flag.
func (g *function) checkNot(steps []step, e *ir.Expr) {
	if allTests(steps) {
		g.check(not(allOf(steps)))
		return
	}
	opposite := search{alternatives: [][]step{steps}, name: g.conditionName(e)}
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
		g.checkAny(e)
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
		return joinWrapped(token.AND, terms)
	}
	return joinWrapped(token.OR, terms)
}

// checkAny adds a step that passes if one of the terms of the or e holds.
func (g *function) checkAny(e *ir.Expr) {
	mark := g.facts.mark()
	alternatives := g.alternatives(e.Args)
	g.facts.restore(mark)
	switch len(alternatives) {
	case 0:
		g.check(boolean(false))
	case 1:
		g.steps = append(g.steps, alternatives[0]...)
	default:
		g.steps = append(g.steps, step{search: &search{alternatives: slices.Clip(alternatives), name: g.conditionName(e)}})
	}
}

// alternatives returns the steps of each term of an or. Neighbours that need no statements are joined by ||.
func (g *function) alternatives(terms []*ir.Expr) (alternatives [][]step) {
	var (
		prelude []step // statements that the first of the plain terms needs
		plain   []expr // the terms so far that || can join
	)
	flush := func() {
		if test := join(token.LOR, plain...); !test.is(false) || len(prelude) > 0 {
			alternatives = append(alternatives, slices.Concat(prelude, g.collect(func() { g.check(test) })))
		}
		prelude, plain = nil, nil
	}
	for _, term := range terms {
		alternative := g.alternativeSteps(term)
		switch before, tests := splitTests(alternative); {
		case len(before) == 0:
			plain = append(plain, allOf(tests))
		case len(tests) == 1 && !canFail(before): // as in _, ok := m[k] and then ok || ...
			flush()
			prelude, plain = before, []expr{allOf(tests)}
		default:
			flush()
			alternatives = append(alternatives, alternative)
		}
		if !canFail(alternative) {
			break
		}
	}
	flush()
	return alternatives
}

// alternativeSteps returns the steps of one term of an or. After the term "p is null", the
// facts say that p is not, since later terms only run then.
func (g *function) alternativeSteps(term *ir.Expr) []step {
	if term.Op != ir.OpIsNull {
		return g.branch(func() { g.cond(term) })
	}
	mark := g.facts.mark()
	present := g.collect(func() { g.checkPresent(term.Args[0]) })
	if !allTests(present) {
		g.facts.restore(mark) // these facts name variables that the next term cannot see
	}
	return g.collect(func() { g.checkNot(present, term) })
}

var logical = map[ir.Op]token.Token{ir.OpAnd: token.LAND, ir.OpOr: token.LOR}
