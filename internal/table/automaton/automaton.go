// Package automaton compiles regular expressions to the tables that the runtime runs. They
// read an ASCII byte or a decoded character at a step, so Unicode classes add no states, and
// invalid UTF-8 means what it does to regexp.
//
// Characters are first sorted into the classes that the pattern tells apart (alphabet.go). A
// pattern that is only a few alternatives of fixed length, such as cat|dog, is then matched
// with one bit for each position in them (words.go). Any other becomes a DFA by the subset
// construction (subset.go), which is minimised (minimize.go) and encoded (encode.go).
//
// For example, ^a+b has four classes: the end of the text, a, b, and all other characters. Its
// DFA has four states: rejected, accepted, the start, and "has read some a". That is few
// enough for a runtime.ShiftDFA.
package automaton

import (
	"regexp/syntax"

	"github.com/exprgen/exprgen/runtime"
)

const (
	// maxStates bounds an automaton before it is minimised.
	maxStates = 4096
	// maxCells keeps a table within a first-level cache, and its Go source small enough to commit.
	maxCells = 1 << 14
	// maxClasses keeps the number of a class within a byte.
	maxClasses = 256
	// maxWork is the steps allowed for one direction: some tens of milliseconds.
	maxWork = 4 << 20
)

// A Matcher gives the answers of regexp.MatchString. Just one of its tables is set.
type Matcher struct {
	Words *runtime.ShiftAnd
	Small *runtime.ShiftDFA
	Table *runtime.DFA

	Backward bool   // Table reads from the end of the text
	Prefix   string // every match starts with it, so what precedes it can be skipped
}

// Compile returns the matcher of a pattern, unless that is invalid or past a limit.
func Compile(pattern string) (Matcher, bool) {
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return Matcher{}, false
	}
	parts := trimAnyText(sequence(re))
	// A pattern that needs too many states in one direction often needs few in the other.
	backward := anchoredOnlyAtEnd(parts)
	if m, ok := compile(concat(parts), backward); ok {
		return m, true
	}
	return compile(concat(parts), !backward)
}

func compile(re *syntax.Regexp, backward bool) (Matcher, bool) {
	if backward {
		re = reversed(re)
	}
	prog, err := syntax.Compile(re.Simplify())
	if err != nil {
		return Matcher{}, false
	}
	work := budget(maxWork)
	letters, ok := newAlphabet(prog, &work)
	if !ok {
		return Matcher{}, false
	}
	m := Matcher{Backward: backward}
	if !backward {
		m.Prefix, _ = prog.Prefix()
		if m.Words = shiftAnd(prog, letters); m.Words != nil {
			return m, true
		}
	}
	d, ok := determinize(prog, letters, &work)
	switch {
	case !ok || !d.minimize(&work) || len(d.next)*len(letters.representatives) > maxCells:
		return Matcher{}, false
	case !backward && len(d.next) <= maxShiftStates:
		m.Small = d.shifts(letters)
	default:
		m.Table = d.table(letters)
	}
	return m, true
}

// A budget counts steps and not time, so that output is the same on every machine.
type budget int

func (b *budget) spend(steps int) (enough bool) {
	*b -= budget(steps)
	return *b >= 0
}
