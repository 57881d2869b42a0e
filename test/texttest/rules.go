// Package texttest compares rules that have many text tests with their plain meaning.
//
// Such rules are not evaluated test by test: each text is scanned once, and a set
// only tries the rules that can still hold. The rules here are random, and large
// enough for all of that. Their words come from a few letters, so that most tests are near misses.
package texttest

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Event is what the rules read.
type Event struct {
	A, B  string
	P     *string
	Raw   []byte
	Meta  map[string]any
	Kind  string
	Level int

	Swaps int // how often Swap has been called
}

// Swap changes texts that may have been scanned already.
func (e *Event) Swap() bool {
	e.A, e.B = e.B, e.A
	e.Swaps++
	return true
}

// Rule is the text of a condition, and its meaning.
type Rule struct {
	Text  string
	Holds func(*Event) bool
}

// Shape is a kind of rule set. Each leads to another plan.
type Shape struct {
	Name  string
	Rules int

	words      int  // at most, in one list
	keyed      bool // most rules start with tests that the index of equalities and ranges takes
	calls      bool
	keysByGrid bool
}

// Shapes lists them.
var Shapes = []Shape{
	{Name: "Few", Rules: 4, words: 30},
	{Name: "Text", Rules: 70, words: 8},
	{Name: "Keyed", Rules: 40, words: 8, keyed: true},
	{Name: "Grid", Rules: 130, words: 1, keyed: true, keysByGrid: true},
	{Name: "Calls", Rules: 20, words: 8, calls: true},
}

// letters has some that fold to a letter of another length, and bytes that are not UTF-8.
var letters = []string{"a", "a", "A", "b", "B", "k", "s", "S", ".", "\\", "\u212a", "\u017f", "é", "É", "\ufffd", "\xff", "\xc3"}

const (
	asciiLetters = 10 // the first of letters
	validLetters = 15
)

type random struct {
	*rand.Rand
	Shape
}

func newRandom(seed uint64, shape Shape) random {
	return random{rand.New(rand.NewPCG(seed, uint64(shape.Rules))), shape}
}

func pick[T any](r random, choices ...T) T { return choices[r.IntN(len(choices))] }

func (r random) text(length, letterCount int) string {
	var b strings.Builder
	for range length {
		b.WriteString(letters[r.IntN(letterCount)])
	}
	return b.String()
}

func (r random) word() string {
	return r.text(pick(r, 1, 2, 3, 3, 4, 4, 5), pick(r, asciiLetters, asciiLetters, len(letters)))
}

// Rules returns the same rules for the same seed.
func Rules(seed uint64, shape Shape) []Rule {
	r, rules := newRandom(seed, shape), make([]Rule, shape.Rules)
	for i := range rules {
		rules[i] = r.condition(2)
		if shape.keysByGrid || shape.keyed && r.IntN(4) > 0 {
			rules[i] = join("and", r.key(), rules[i])
		}
	}
	return rules
}

// Events returns the same events for the same seed. Some texts are long enough for a vector search.
func Events(seed uint64, n int) []Event {
	r, events := newRandom(seed, Shape{}), make([]Event, n)
	text := func() string {
		return r.text(pick(r, 0, 1, 2, 3, 4, 8, 33, 34, 70), pick(r, 3, asciiLetters, asciiLetters, len(letters)))
	}
	for i := range events {
		events[i] = Event{
			A: text(), B: text(), P: pick(r, nil, new(text()), new(text())), Raw: []byte(text()),
			Meta: map[string]any{"v": pick[any](r, nil, 7, text(), text())}, Kind: strconv.Itoa(r.IntN(8)), Level: r.IntN(8),
		}
	}
	return events
}

func (r random) key() Rule {
	kind, level := strconv.Itoa(r.IntN(8)), r.IntN(8)
	if r.keysByGrid {
		return Rule{fmt.Sprintf("kind == %q and level == %d", kind, level), func(e *Event) bool { return e.Kind == kind && e.Level == level }}
	}
	return Rule{fmt.Sprintf("kind == %q and level >= %d", kind, level), func(e *Event) bool { return e.Kind == kind && e.Level >= level }}
}

func (r random) condition(depth int) Rule {
	switch choice := r.IntN(20); {
	case r.calls && choice < 2:
		return Rule{"Swap()", (*Event).Swap}
	case depth == 0 || r.keysByGrid || choice < 4:
		return r.test()
	case choice < 6:
		inner := r.condition(depth - 1)
		return Rule{"not (" + inner.Text + ")", func(e *Event) bool { return !inner.Holds(e) }}
	case choice < 7:
		cond, yes, no := r.condition(depth-1), r.condition(depth-1), r.condition(depth-1)
		return Rule{fmt.Sprintf("(%s ? %s : %s)", cond.Text, yes.Text, no.Text), func(e *Event) bool {
			if cond.Holds(e) {
				return yes.Holds(e)
			}
			return no.Holds(e)
		}}
	}
	terms := make([]Rule, 2+r.IntN(2))
	for i := range terms {
		terms[i] = r.condition(depth - 1)
	}
	return join(pick(r, "and", "and", "or"), terms...)
}

func join(op string, terms ...Rule) Rule {
	texts := make([]string, len(terms))
	for i, term := range terms {
		texts[i] = term.Text
	}
	decisive := op == "or"
	return Rule{"(" + strings.Join(texts, " "+op+" ") + ")", func(e *Event) bool {
		return slices.ContainsFunc(terms, func(term Rule) bool { return term.Holds(e) == decisive }) == decisive
	}}
}

// subject is a text of an event, which may be null.
type subject struct {
	text string
	read func(*Event) (string, bool)
}

var subjects = []subject{
	{"a", func(e *Event) (string, bool) { return e.A, true }},
	{"b", func(e *Event) (string, bool) { return e.B, true }},
	{"raw", func(e *Event) (string, bool) { return string(e.Raw), true }},
	{"meta.v", func(e *Event) (string, bool) { s, ok := e.Meta["v"].(string); return s, ok }},
	{"p", func(e *Event) (string, bool) {
		if e.P == nil {
			return "", false
		}
		return *e.P, true
	}},
}

// test returns one text against a list of words or patterns.
func (r random) test() Rule {
	s, op, each := subjects[r.IntN(1+r.IntN(len(subjects)))], pick(r, operators...), pick(r, "any", "any", "any", "all")
	count := 1 + r.IntN(r.words)
	if each == "all" {
		count = min(count, 2)
	}
	quoted, tests := make([]string, count), make([]func(string) bool, count)
	for i := range count {
		var operand string
		operand, tests[i] = op.operand(r)
		quoted[i] = strconv.QuoteToASCII(operand)
	}
	text := fmt.Sprintf("%s %s %s [%s]", s.text, op.name, each, strings.Join(quoted, ", "))
	if op.name == "in" {
		text, each = fmt.Sprintf("%s in [%s]", s.text, strings.Join(quoted, ", ")), "any"
	}
	return Rule{text, func(e *Event) bool {
		value, ok := s.read(e)
		decisive := each == "any"
		return ok && slices.ContainsFunc(tests, func(test func(string) bool) bool { return test(value) == decisive }) == decisive
	}}
}

// operator makes a random right operand, and the test that it stands for.
type operator struct {
	name    string
	operand func(random) (string, func(string) bool)
}

var operators = []operator{
	onWord("in", func(s, word string) bool { return s == word }),
	onWord("contains", strings.Contains),
	onWord("contains", strings.Contains),
	onWord("startsWith", strings.HasPrefix),
	onWord("endsWith", strings.HasSuffix),
	onWord("iequals", strings.EqualFold),
	onWord("icontains", foldsAt(func(int, int) bool { return true })),
	onWord("icontains", foldsAt(func(int, int) bool { return true })),
	onWord("istartsWith", foldsAt(func(place, _ int) bool { return place == 0 })),
	onWord("iendsWith", foldsAt(func(place, last int) bool { return place == last })),
	{"like", func(r random) (string, func(string) bool) { return r.likePattern("") }},
	{"ilike", func(r random) (string, func(string) bool) { return r.likePattern("(?i)") }},
	{"matches", random.regularExpression},
}

func onWord(name string, test func(s, word string) bool) operator {
	return operator{name, func(r random) (string, func(string) bool) {
		word := r.word()
		return word, func(s string) bool { return test(s, word) }
	}}
}

// foldsAt returns the test that a word stands at a place that fits, counted in characters.
func foldsAt(fits func(place, last int) bool) func(s, word string) bool {
	return func(s, word string) bool {
		text, length := []rune(s), len([]rune(word))
		for i := 0; i+length <= len(text); i++ {
			if fits(i, len(text)-length) && strings.EqualFold(string(text[i:i+length]), word) {
				return true
			}
		}
		return false
	}
}

func (r random) literal() string { return r.text(1+r.IntN(3), pick(r, asciiLetters, validLetters)) }

func (r random) likePattern(flags string) (string, func(string) bool) {
	var pattern, expression string
	for _, part := range pick(r, "w", "w%", "%w", "%w%", "%w%", "w%w", "%w%w%", "%w_w%", "w%w%w", "_w%") {
		switch part {
		case 'w':
			literal := r.literal()
			pattern, expression = pattern+strings.ReplaceAll(literal, `\`, `\\`), expression+regexp.QuoteMeta(literal)
		case '%':
			pattern, expression = pattern+"%", expression+".*"
		default:
			pattern, expression = pattern+"_", expression+"."
		}
	}
	return pattern, regexp.MustCompile(flags + "(?s)^" + expression + "$").MatchString
}

func (r random) regularExpression() (string, func(string) bool) {
	expression := pick(r, "w", "^w", "w$", "(w|w)w", "(w|w|)w", "(w)+.w", "(w)*w", "(w)?", "w|^.$", "(w){2}", "(w){0,2}$", "(?i)w.w", "(?i:w)w", `w\b`)
	for strings.Contains(expression, "w") { // no literal has that letter
		expression = strings.Replace(expression, "w", regexp.QuoteMeta(r.literal()), 1)
	}
	return expression, regexp.MustCompile(expression).MatchString
}
