package runtime

import "unicode/utf8"

const (
	shiftMask     = 63 // the six bits of a state
	shiftAccepted = 6
)

// A ShiftDFA is a pattern of so few states that all the transitions on a class
// fit a word. Each step then waits for a shift, where a [DFA] waits for a load.
// Only exprgen should write one.
type ShiftDFA struct {
	Alphabet Alphabet
	// Next[class]>>state&63 is the following state. States are multiples of 6.
	// States 0 and 6 are the answers false and true, and lead to themselves;
	// class 0 leads from any state to an answer.
	Next  []uint64
	Start uint8
}

// Match runs the automaton over s from its start.
func (d *ShiftDFA) Match(s string) bool {
	next, state := d.Next, uint64(d.Start)
	for i := 0; i < len(s) && state&shiftMask > shiftAccepted; {
		if c := s[i]; c < utf8.RuneSelf {
			state = next[d.Alphabet.ASCII[c]] >> (state & shiftMask)
			i++
			continue
		}
		class, size := d.Alphabet.first(s[i:])
		state = next[class] >> (state & shiftMask)
		i += size
	}
	return next[0]>>(state&shiftMask)&shiftMask == shiftAccepted
}
