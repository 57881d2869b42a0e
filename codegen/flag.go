package codegen

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"
)

// A search needs statements, so it cannot stand inside an expression. Where it also
// cannot return from the function, a variable carries its outcome:
//
//	hasRole := false
//	for _, role := range r.Roles {
//		if role == "admin" {
//			hasRole = true
//			break
//		}
//	}

// asBool returns the expression that the steps pass, after adding the statements that it needs.
// Unless the expression is used at once, what it reads is put in a variable of that name.
func (g *function) asBool(steps []step, name string, usedAtOnce bool) expr {
	before, tests := splitTests(steps)
	if !canFail(before) {
		g.steps = append(g.steps, before...)
		if len(before) == 0 || usedAtOnce {
			return allOf(tests)
		}
		// The tests may read ok, which the next lookup overwrites.
		outcome := newLocal(g.fresh(name))
		g.do(outcome.define(allOf(tests)))
		return outcome.ref()
	}
	s := &search{ways: [][]step{steps}, name: name}
	if len(steps) == 1 {
		s = steps[0].search
	}
	flagged := g.flagged(s)
	g.steps = append(g.steps, flagged[0])
	return *flagged[1].test
}

// flagged returns two steps that stand for a search: one puts its outcome in a variable, and one tests that.
func (g *function) flagged(s *search) []step {
	flag := newLocal(g.unique(cmp.Or(s.name, "found")))
	test := flag.ref()
	if s.negated {
		test = not(test)
	}
	return []step{{stmts: func() []jen.Code { return g.setFlag(flag, s) }}, {test: &test}}
}

// setFlag declares flag, and makes it true if the search finds something.
func (g *function) setFlag(flag *local, s *search) []jen.Code {
	var keep []jen.Code
	if !flag.used { // folding has dropped the test, but the search may make calls
		keep = []jen.Code{jen.Id("_").Op("=").Add(flag.ref().code())}
	}
	if s.loop != nil {
		found := both(flag.assign(boolean(true)), breaking)
		return slices.Concat(flag.define(boolean(false))(), []jen.Code{s.loop(g.when(s.ways[0], found))}, keep)
	}
	var code []jen.Code
	for i, way := range s.ways {
		switch before, tests := splitTests(way); {
		case i == 0 && !canFail(before):
			code = g.when(before, flag.define(allOf(tests)))
		case i == 0:
			code = append(flag.define(boolean(false))(), g.assignOutcome(flag, way)...)
		case len(before) == 0:
			code = append(code, flag.assign(join(token.LOR, flag.ref(), allOf(tests)))()...)
		default:
			code = append(code, jen.If(not(flag.ref()).code()).Block(g.assignOutcome(flag, way)...))
		}
	}
	return append(code, keep...)
}

// assignOutcome sets a flag, which is false, to whether the steps pass.
func (g *function) assignOutcome(flag *local, steps []step) []jen.Code {
	if len(steps) > 0 {
		if before, last := splitLast(steps); last.search != nil && last.search.loop != nil && !last.search.negated {
			found := both(flag.assign(boolean(true)), breaking)
			return g.when(before, func() []jen.Code { return []jen.Code{last.search.loop(g.when(last.search.ways[0], found))} })
		}
	}
	before, tests := splitTests(steps)
	return g.when(before, flag.assign(allOf(tests)))
}

func breaking() []jen.Code { return []jen.Code{jen.Break()} }
