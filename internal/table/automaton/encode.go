package automaton

import "github.com/exprgen/exprgen/runtime"

const (
	shiftBits      = 6 // enough to name any bit of a word
	maxShiftStates = 64 / shiftBits
)

func (d *dfa) shifts(letters *alphabet) *runtime.ShiftDFA {
	next := make([]uint64, len(letters.representatives))
	for state, row := range d.next {
		for class, target := range row {
			next[class] |= uint64(target*shiftBits) << (state * shiftBits)
		}
	}
	return &runtime.ShiftDFA{Alphabet: letters.tables, Next: next, Start: uint8(d.start * shiftBits)}
}

func (d *dfa) table(letters *alphabet) *runtime.DFA {
	offset := func(state int) uint16 {
		if state < firstUndecided {
			return uint16(state)
		}
		return uint16(firstUndecided + (state-firstUndecided)*len(letters.representatives))
	}
	next := []uint16{rejected, accepted}
	for _, row := range d.next[firstUndecided:] {
		for _, target := range row {
			next = append(next, offset(target))
		}
	}
	return &runtime.DFA{Alphabet: letters.tables, Next: next, Start: offset(d.start)}
}
