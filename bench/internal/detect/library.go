package detect

import (
	"slices"
	"strings"

	"github.com/coregx/ahocorasick"
)

// The bytes that stand for the start and the end of a field, so that one automaton also finds prefixes and suffixes.
const startMark, endMark = "\x02", "\x03"

// Library evaluates rules as someone would who had an Aho-Corasick library: one automaton
// for each field, and only the rules with a hit are tried. It knows only ASCII, and is not safe for concurrent use.
type Library struct {
	rules    []Rule
	automata [FieldCount]*ahocorasick.Automaton
	uses     [FieldCount][][]use // by pattern

	event      uint32   // counts the calls, so that nothing has to be cleared
	clauseHit  []uint32 // the last event in which each clause held
	ruleHit    []uint32
	firstOf    []int // each rule's first clause
	candidates []int
	lower      []byte
}

// use is a test that has some pattern.
type use struct {
	rule, clause int
	wakes        bool // its clause is the rule's first, without which the rule cannot hold
	then         string
}

// NewLibrary builds the automata.
func NewLibrary(rules []Rule) (*Library, error) {
	l := &Library{rules: rules, ruleHit: make([]uint32, len(rules))}
	var patterns [FieldCount][]string
	ids := map[Test]int{}
	for i, r := range rules {
		l.firstOf = append(l.firstOf, len(l.clauseHit))
		for j, c := range r {
			for _, t := range c.Tests {
				key := Test{Field: t.Field, Word: t.pattern()}
				if _, known := ids[key]; !known {
					ids[key] = len(patterns[t.Field])
					patterns[t.Field], l.uses[t.Field] = append(patterns[t.Field], key.Word), append(l.uses[t.Field], nil)
				}
				l.uses[t.Field][ids[key]] = append(l.uses[t.Field][ids[key]], use{i, len(l.clauseHit), j == 0, t.Then})
			}
			l.clauseHit = append(l.clauseHit, 0)
		}
	}
	for field, list := range patterns {
		var err error
		if l.automata[field], err = ahocorasick.NewBuilder().AddStrings(list).Build(); err != nil {
			return nil, err
		}
	}
	return l, nil
}

func (t Test) pattern() string {
	return [...]string{Contains: t.Word, HasSuffix: t.Word + endMark, Equals: startMark + t.Word + endMark, HasPrefix: startMark + t.Word}[t.Kind]
}

// All appends the numbers, from 1, of the rules that hold.
func (l *Library) All(dst []int, e *Event) []int {
	l.event++
	l.candidates = l.candidates[:0]
	for field, text := range e.Fields() {
		l.scan(Field(field), *text)
	}
	start := len(dst)
	for _, i := range l.candidates {
		if l.holds(i) {
			dst = append(dst, i+1)
		}
	}
	slices.Sort(dst[start:])
	return dst
}

func (l *Library) scan(field Field, text string) {
	l.lower = append(append(append(l.lower[:0], startMark...), text...), endMark...)
	for i, b := range l.lower {
		l.lower[i] = lowerCase[b]
	}
	for _, match := range l.automata[field].FindAllOverlapping(l.lower) {
		for _, u := range l.uses[field][match.PatternID] {
			if u.then != "" && !strings.Contains(string(l.lower[match.End:]), u.then) {
				continue
			}
			l.clauseHit[u.clause] = l.event
			if u.wakes && l.ruleHit[u.rule] != l.event {
				l.ruleHit[u.rule], l.candidates = l.event, append(l.candidates, u.rule)
			}
		}
	}
}

func (l *Library) holds(rule int) bool {
	for j, c := range l.rules[rule] {
		if (l.clauseHit[l.firstOf[rule]+j] == l.event) == c.Negated {
			return false
		}
	}
	return true
}

var lowerCase = func() (table [256]byte) {
	for b := range table {
		if table[b] = byte(b); 'A' <= b && b <= 'Z' {
			table[b] += 'a' - 'A'
		}
	}
	return table
}()
