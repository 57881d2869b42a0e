package proptest

import (
	"iter"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// iterator is the evaluator's value for what Numbers and Texts return.
type iterator struct {
	tag  int
	list any
}

// each goes over the members of a collection, and logs what an iterator would.
func (e *Evaluator) each(collection any) iter.Seq[any] {
	if it, ok := collection.(iterator); ok {
		return loggedValues(&e.calls, it.tag, members(it.list))
	}
	return slices.Values(members(collection))
}

func (e *Evaluator) some(collection any, holds func(any) bool) bool {
	for member := range e.each(collection) {
		if holds(member) {
			return true
		}
	}
	return false
}

func tagOf(tag any) int { return int(tag.(*big.Int).Int64()) }

// keep returns a function that gives the variables back their present values, for where a scope ends.
func (e *Evaluator) keep(names ...string) (restore func()) {
	values := make([]any, len(names))
	for i, name := range names {
		values[i] = e.vars[name]
	}
	return func() {
		for i, name := range names {
			e.vars[name] = values[i]
		}
	}
}

func (e *Evaluator) let(n *Node) any {
	defer e.keep(n.Text)()
	e.vars[n.Text] = e.eval(n.Args[0])
	return e.eval(n.Args[1])
}

// testEach is a text test with any or all.
func (e *Evaluator) testEach(operator, each string, subject, list any) bool {
	if _, isText := subject.(string); !isText {
		return false
	}
	if each == "any" {
		return e.some(list, func(member any) bool { return testText(operator, subject, member) })
	}
	return !e.some(list, func(member any) bool { return !testText(operator, subject, member) })
}

func testText(operator string, subject, other any) bool {
	if s, ok := subject.(string); ok {
		if pattern, ok := other.(*regexp.Regexp); ok {
			return pattern.MatchString(s)
		}
	}
	s, t, ok := both[string](subject, other)
	operator, isBlind := strings.CutPrefix(operator, "i")
	if isBlind {
		s, t = folded(s), folded(t)
	}
	return ok && map[string]bool{
		"contains": strings.Contains(s, t), "startsWith": strings.HasPrefix(s, t), "endsWith": strings.HasSuffix(s, t), "equals": s == t,
	}[operator]
}

// folded replaces each character by the least one that it folds to, and each invalid byte by U+FFFD.
func folded(s string) string {
	runes := []rune(s)
	for i, first := range runes {
		for r := unicode.SimpleFold(first); r != first; r = unicode.SimpleFold(r) {
			runes[i] = min(runes[i], r)
		}
	}
	return string(runes)
}
