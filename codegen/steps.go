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
	short  bool   // stmts is one statement that may stand in the header of an if
	second *local // the bool that stmts declares beside a value, as in v, ok := m[k]
}

// search is a test that needs statements: that one of several lists of steps
// passes, perhaps in some pass of a loop.
type search struct {
	loop    func(body []jen.Code) jen.Code // optional
	ways    [][]step
	negated bool

	name string // for a variable that holds whether it found something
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
			var statement *jen.Statement
			steps, statement = g.ifStatement(steps, tests, code)
			code = []jen.Code{statement}
			continue
		}
		var last step
		if steps, last = splitLast(steps); last.search != nil {
			steps = append(slices.Clip(steps), g.flagged(last.search)...)
		} else {
			code = append(last.stmts(), code...)
		}
	}
	return code
}

// ifStatement writes an if around body. The last of the steps before the tests goes
// into its header if it can. It returns the steps that are still to be written.
func (g *function) ifStatement(before, tests []step, body []jen.Code) ([]step, *jen.Statement) {
	header := []jen.Code{allOf(tests).code()}
	if len(before) > 0 && before[len(before)-1].short {
		var last step
		before, last = splitLast(before)
		header = append(last.stmts(), header...)
	}
	statement := jen.If(header...).Block(body...)
	g.ifs[statement] = true
	return before, statement
}

// isOneIf reports whether a single if statement, perhaps after some others, can decide whether the steps pass.
func isOneIf(steps []step) bool {
	before, tests := splitTests(steps)
	return len(tests) > 0 && !canFail(before)
}

// ifElse writes then so that it runs if the steps pass, and otherwise if they do not. isOneIf must hold.
func (g *function) ifElse(steps []step, then, otherwise block) []jen.Code {
	rest := otherwise()
	before, tests := splitTests(steps)
	before, statement := g.ifStatement(before, tests, then())
	if len(rest) == 1 && g.ifs[rest[0]] {
		statement.Else().Add(rest[0])
	} else if len(rest) > 0 {
		statement.Else().Block(rest...)
	}
	return g.when(before, func() []jen.Code { return []jen.Code{statement} })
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
			steps = append(slices.Clip(steps), g.flagged(last.search)...)
		}
	}
	slices.Reverse(reversed)
	return slices.Concat(reversed...)
}

// returnIfPassed writes a function body that returns passed if the steps pass, and its opposite if not.
func (g *function) returnIfPassed(steps []step, passed bool) []jen.Code {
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
	return append(g.run(&search{ways: s.ways[:last]}, returning(boolean(found))), g.returnIfPassed(s.ways[last], found)...)
}

// sequenceOf returns one block after the other. They are written from the last to
// the first, so that each knows which of its variables the later ones use.
func sequenceOf(blocks []block) []jen.Code {
	written := make([][]jen.Code, len(blocks))
	for i, b := range slices.Backward(blocks) {
		written[i] = b()
	}
	return slices.Concat(written...)
}

func both(first, second block) block {
	return func() []jen.Code { return sequenceOf([]block{first, second}) }
}
