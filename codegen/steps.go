package codegen

import (
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"
)

// This file writes lists of steps as Go, always from the last step to the first.
// The package comment says what steps are, and why they are written in that order.

// block writes statements.
type block func() []jen.Code

// step is a test, a search, or some statements. Statements always pass. A step may rely on
// those before it having passed.
type step struct {
	test         *expr
	search       *search
	stmts        block
	fitsIfHeader bool   // stmts is one statement that may stand in the header of an if
	okVar        *local // the bool that stmts declares beside a value, as in v, ok := m[k]
}

// search is a test that needs statements: that one of several lists of steps
// passes, perhaps in some pass of a loop.
type search struct {
	loop         func(body []jen.Code) jen.Code // wraps the body in a for statement; nil for an or
	alternatives [][]step
	negated      bool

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

// runIfPassed writes body so that it runs if the steps pass.
func (g *function) runIfPassed(steps []step, body block) []jen.Code {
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
			steps = append(slices.Clip(steps), g.searchAsFlag(last.search)...)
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
	if len(before) > 0 && before[len(before)-1].fitsIfHeader {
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

// ifElse writes an if that runs the block then if the steps pass, and the block otherwise if
// they fail. isOneIf(steps) must hold.
func (g *function) ifElse(steps []step, then, otherwise block) []jen.Code {
	rest := otherwise()
	before, tests := splitTests(steps)
	before, statement := g.ifStatement(before, tests, then())
	if len(rest) == 1 && g.ifs[rest[0]] {
		statement.Else().Add(rest[0])
	} else if len(rest) > 0 {
		statement.Else().Block(rest...)
	}
	return g.runIfPassed(before, func() []jen.Code { return []jen.Code{statement} })
}

// leaveIfPassed is runIfPassed for a body that never falls through, such as a return. A search
// at the end of the steps can run such a body directly, and needs no flag.
func (g *function) leaveIfPassed(steps []step, leave block) []jen.Code {
	if len(steps) > 0 {
		switch before, last := splitLast(steps); {
		case last.search == nil:
		case !last.search.negated:
			return g.runIfPassed(before, func() []jen.Code { return g.leaveIfFound(last.search, leave) })
		case last.search.loop == nil && len(last.search.alternatives) == 1:
			return g.runIfPassed(before, func() []jen.Code { return g.leaveIfFailed(last.search.alternatives[0], leave, nil) })
		}
	}
	return g.runIfPassed(steps, leave)
}

// leaveIfFound writes a search, ignoring its negation, so that leave runs if it finds something.
func (g *function) leaveIfFound(s *search, leave block) []jen.Code {
	var code []jen.Code
	for _, alternative := range s.alternatives {
		if s.loop == nil && !canFail(alternative) { // or go vet finds the code that follows unreachable
			alternative = append(slices.Clip(alternative), step{test: new(boolean(true))})
		}
		code = append(code, g.leaveIfPassed(alternative, leave)...)
	}
	if s.loop != nil {
		return []jen.Code{s.loop(code)}
	}
	return code
}

// leaveIfFailed writes the steps without nesting: leave runs if one fails, and rest follows them.
func (g *function) leaveIfFailed(steps []step, leave block, rest []jen.Code) []jen.Code {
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
			reversed = append(reversed, g.leaveIfFound(last.search, leave))
		default:
			steps = append(slices.Clip(steps), g.searchAsFlag(last.search)...)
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
			return g.leaveIfFailed(before, fail, g.returnFound(last.search, passed != last.search.negated))
		}
	}
	result := allOf(tests)
	if !passed {
		result = not(result)
	}
	return g.leaveIfFailed(before, fail, returning(result)())
}

// returnFound writes a function body that returns found if the search finds something, and its
// opposite if not.
func (g *function) returnFound(s *search, found bool) []jen.Code {
	if s.loop != nil {
		return append(g.leaveIfFound(s, returning(boolean(found))), returning(boolean(!found))()...)
	}
	last := len(s.alternatives) - 1
	return append(g.leaveIfFound(&search{alternatives: s.alternatives[:last]}, returning(boolean(found))), g.returnIfPassed(s.alternatives[last], found)...)
}

// writeBlocks returns the code of the blocks in order. It calls them from the last to the
// first, so that each knows which of its variables the later ones use.
func writeBlocks(blocks []block) []jen.Code {
	written := make([][]jen.Code, len(blocks))
	for i, b := range slices.Backward(blocks) {
		written[i] = b()
	}
	return slices.Concat(written...)
}

func concatBlocks(first, second block) block {
	return func() []jen.Code { return writeBlocks([]block{first, second}) }
}
