package codegen

import (
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"
)

// A condition, or the way to a value that may be null, is a list of steps. It
// holds, or the value is there, if every step passes. Each step may rely on
// those before it. This file has the ways to write such a list as Go.
//
// Lists are written last step first, so that a variable knows whether it is
// used by the time it is declared.

// block writes statements.
type block func() []jen.Code

// step is one of a test, a search and some statements, which always pass.
type step struct {
	test   *expr
	search *search
	stmts  block
	short  bool // stmts is one statement that may stand in the header of an if
}

// search is a test that needs statements: that one of several lists of steps
// passes, perhaps in some pass of a loop.
type search struct {
	loop    func(body []jen.Code) jen.Code // optional
	ways    [][]step
	negated bool
}

func isTest(s step) bool { return s.test != nil }
func allTests(ss []step) bool {
	return !slices.ContainsFunc(ss, func(s step) bool { return !isTest(s) })
}
func canFail(ss []step) bool {
	return slices.ContainsFunc(ss, func(s step) bool { return s.stmts == nil })
}

func allOf(tests []step) expr {
	terms := make([]expr, len(tests))
	for i, s := range tests {
		terms[i] = *s.test
	}
	return join(token.LAND, terms...)
}

// splitTests separates the tests at the end of steps from what precedes them.
func splitTests(steps []step) (before, tests []step) {
	i := len(steps)
	for i > 0 && isTest(steps[i-1]) {
		i--
	}
	return steps[:i], steps[i:]
}

func splitLast(steps []step) ([]step, step) { return steps[:len(steps)-1], steps[len(steps)-1] }

func returning(values ...expr) block {
	return func() []jen.Code { return []jen.Code{jen.Return(codes(values)...)} }
}

// when writes body so that it runs if the steps pass.
func (g *function) when(steps []step, body block) []jen.Code {
	code := body()
	for len(steps) > 0 {
		var tests []step
		if steps, tests = splitTests(steps); len(tests) > 0 {
			header := []jen.Code{allOf(tests).code()}
			if len(steps) > 0 && steps[len(steps)-1].short {
				var last step
				steps, last = splitLast(steps)
				header = append(last.stmts(), header...)
			}
			code = []jen.Code{jen.If(header...).Block(code...)}
			continue
		}
		var last step
		if steps, last = splitLast(steps); last.search != nil {
			steps = append(slices.Clip(steps), g.named(last.search)...)
		} else {
			code = append(last.stmts(), code...)
		}
	}
	return code
}

// leaveWhen is when for a body that does not come back, which a search can run directly.
func (g *function) leaveWhen(steps []step, leave block) []jen.Code {
	if len(steps) > 0 {
		switch before, last := splitLast(steps); {
		case last.search == nil:
		case !last.search.negated:
			return g.when(before, func() []jen.Code { return g.run(last.search, leave) })
		case last.search.loop == nil && len(last.search.ways) == 1:
			return g.when(before, func() []jen.Code { return g.require(last.search.ways[0], leave, nil) })
		}
	}
	return g.when(steps, leave)
}

// run writes a search, ignoring its negation, so that leave runs if it finds something.
func (g *function) run(s *search, leave block) []jen.Code {
	var code []jen.Code
	for _, way := range s.ways {
		if s.loop == nil && !canFail(way) { // or go vet finds the code that follows unreachable
			way = append(slices.Clip(way), step{test: new(boolean(true))})
		}
		code = append(code, g.leaveWhen(way, leave)...)
	}
	if s.loop != nil {
		return []jen.Code{s.loop(code)}
	}
	return code
}

// require writes the steps flat, so that leave runs if one fails and rest otherwise.
func (g *function) require(steps []step, leave block, rest []jen.Code) []jen.Code {
	reversed := [][]jen.Code{rest}
	for len(steps) > 0 {
		var tests []step
		if steps, tests = splitTests(steps); len(tests) > 0 {
			reversed = append(reversed, []jen.Code{jen.If(not(allOf(tests)).code()).Block(leave()...)})
			continue
		}
		var last step
		switch steps, last = splitLast(steps); {
		case last.search == nil:
			reversed = append(reversed, last.stmts())
		case last.search.negated:
			reversed = append(reversed, g.run(last.search, leave))
		default:
			steps = append(slices.Clip(steps), g.named(last.search)...)
		}
	}
	slices.Reverse(reversed)
	return slices.Concat(reversed...)
}

// returnWhether writes a function body that returns passed if the steps pass, and its opposite if not.
func (g *function) returnWhether(steps []step, passed bool) []jen.Code {
	before, tests := splitTests(steps)
	fail := returning(boolean(!passed))
	if len(tests) == 0 && len(before) > 0 {
		if before, last := splitLast(before); last.search != nil {
			return g.require(before, fail, g.returnFound(last.search, passed != last.search.negated))
		}
	}
	result := allOf(tests)
	if !passed {
		result = not(result)
	}
	return g.require(before, fail, returning(result)())
}

func (g *function) returnFound(s *search, found bool) []jen.Code {
	if s.loop != nil {
		return append(g.run(s, returning(boolean(found))), returning(boolean(!found))()...)
	}
	last := len(s.ways) - 1
	return append(g.run(&search{ways: s.ways[:last]}, returning(boolean(found))), g.returnWhether(s.ways[last], found)...)
}

// whether returns the expression that the steps pass. A function literal that is
// called at once is inlined by Go's compiler, and never allocates.
func (g *function) whether(steps []step) expr {
	if allTests(steps) {
		return allOf(steps)
	}
	return primary(maxLineWidth/2, func() *jen.Statement {
		return jen.Func().Params().Bool().Block(g.returnWhether(steps, true)...).Call()
	})
}

// named returns steps that put the outcome of a search in a variable, and test that.
func (g *function) named(s *search) []step {
	found := newLocal(g.unique("found"))
	test := found.ref()
	if s.negated {
		test = not(test)
	}
	outcome := g.whether([]step{{search: &search{loop: s.loop, ways: s.ways}}})
	return []step{{stmts: found.define(outcome)}, {test: &test}}
}
