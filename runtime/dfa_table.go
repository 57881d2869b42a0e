package runtime

import "unicode/utf8"

// accepted is the state of a DFA that means a match. State 0 means none; any higher one is undecided.
const accepted = 1

// A DFA is a pattern as a table of states. Only exprgen should write one.
type DFA struct {
	Alphabet Alphabet
	// Next[state+class] is the following state. States 0 and 1 are the answers
	// false and true; they have no rows, and Next begins with 0, 1. Any other
	// state is the index of its row, and class 0 leads from it to an answer.
	Next  []uint16
	Start uint16
}

// Match runs the automaton over s from its start.
func (d *DFA) Match(s string) bool {
	next, state := d.Next, uint(d.Start)
	for i := 0; i < len(s) && state > accepted; {
		if c := s[i]; c < utf8.RuneSelf {
			state = uint(next[state+uint(d.Alphabet.ASCII[c])])
			i++
			continue
		}
		class, size := d.Alphabet.first(s[i:])
		state = uint(next[state+uint(class)])
		i += size
	}
	return next[state] == accepted
}

// MatchBackward runs the automaton over the characters of s from its end.
func (d *DFA) MatchBackward(s string) bool {
	next, state := d.Next, uint(d.Start)
	for i := len(s) - 1; i >= 0 && state > accepted; {
		if c := s[i]; c < utf8.RuneSelf {
			state = uint(next[state+uint(d.Alphabet.ASCII[c])])
			i--
			continue
		}
		class, size := d.Alphabet.last(s[:i+1])
		state = uint(next[state+uint(class)])
		i -= size
	}
	return next[state] == accepted
}
