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

// asBool returns an expression that is true if the steps pass, and adds the statements that it
// needs. If there are any, the outcome goes into a variable called name, unless usedAtOnce
// says that no statement comes before its use.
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
	s := &search{alternatives: [][]step{steps}, name: name}
	if len(steps) == 1 {
		s = steps[0].search
	}
	flagged := g.searchAsFlag(s)
	g.steps = append(g.steps, flagged[0])
	return *flagged[1].test
}

// searchAsFlag returns two steps that stand for a search: one puts its outcome in a variable, and one tests that.
func (g *function) searchAsFlag(s *search) []step {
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
		found := concatBlocks(flag.assign(boolean(true)), breaking)
		return slices.Concat(flag.define(boolean(false))(), []jen.Code{s.loop(g.runIfPassed(s.alternatives[0], found))}, keep)
	}
	var code []jen.Code
	for i, alternative := range s.alternatives {
		switch before, tests := splitTests(alternative); {
		case i == 0 && !canFail(before):
			code = g.runIfPassed(before, flag.define(allOf(tests)))
		case i == 0:
			code = append(flag.define(boolean(false))(), g.assignOutcome(flag, alternative)...)
		case len(before) == 0:
			code = append(code, flag.assign(join(token.LOR, flag.ref(), allOf(tests)))()...)
		default:
			code = append(code, jen.If(not(flag.ref()).code()).Block(g.assignOutcome(flag, alternative)...))
		}
	}
	return append(code, keep...)
}

// assignOutcome sets a flag, which is false, to whether the steps pass.
func (g *function) assignOutcome(flag *local, steps []step) []jen.Code {
	if len(steps) > 0 {
		if before, last := splitLast(steps); last.search != nil && last.search.loop != nil && !last.search.negated {
			found := concatBlocks(flag.assign(boolean(true)), breaking)
			return g.runIfPassed(before, func() []jen.Code {
				return []jen.Code{last.search.loop(g.runIfPassed(last.search.alternatives[0], found))}
			})
		}
	}
	before, tests := splitTests(steps)
	return g.runIfPassed(before, flag.assign(allOf(tests)))
}

func breaking() []jen.Code { return []jen.Code{jen.Break()} }
