package automaton

import (
	"regexp/syntax"
	"slices"

	"github.com/exprgen/exprgen/runtime"
)

const (
	// maxPlaces bounds the total length of the words, since each character takes a bit of a uint64.
	maxPlaces = 64
	// maxWordSteps ends the search for words in a program that loops.
	maxWordSteps = 16 * maxPlaces
)

// A word is the instructions that read the characters on one path through a program.
type word []*syntax.Inst

// shiftAnd returns nil unless the program is a few words, free of loops and assertions.
func shiftAnd(prog *syntax.Prog, letters *alphabet) *runtime.ShiftAnd {
	work := budget(maxWordSteps)
	words, ok := wordsFrom(prog, uint32(prog.Start), nil, &work)
	if !ok || len(slices.Concat(words...)) > maxPlaces {
		return nil
	}
	result := &runtime.ShiftAnd{Alphabet: letters.tables, Places: make([]uint64, len(letters.representatives))}
	place := uint64(1)
	for _, w := range words {
		result.First |= place
		result.Last |= place << (len(w) - 1)
		for _, inst := range w {
			for class, r := range letters.representatives {
				if inst.MatchRune(r) {
					result.Places[class] |= place
				}
			}
			place <<= 1
		}
	}
	return result
}

// wordsFrom returns every word that starts with read and goes on at pc.
func wordsFrom(prog *syntax.Prog, pc uint32, read word, work *budget) ([]word, bool) {
	if !work.spend(1) {
		return nil, false
	}
	switch inst := &prog.Inst[pc]; inst.Op {
	case syntax.InstMatch:
		return []word{read}, len(read) > 0
	case syntax.InstEmptyWidth, syntax.InstFail:
		return nil, false
	case syntax.InstNop, syntax.InstCapture:
		return wordsFrom(prog, inst.Out, read, work)
	case syntax.InstAlt, syntax.InstAltMatch:
		left, leftOK := wordsFrom(prog, inst.Out, read, work)
		right, rightOK := wordsFrom(prog, inst.Arg, read, work)
		return append(left, right...), leftOK && rightOK
	default:
		return wordsFrom(prog, inst.Out, append(slices.Clip(read), inst), work)
	}
}
