package automaton

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/exprgen/exprgen/runtime"
)

// endOfText stands for what lies beyond either end of the text, as in regexp/syntax.
const endOfText rune = -1

const (
	lineAssertions = syntax.EmptyBeginLine | syntax.EmptyEndLine
	wordAssertions = syntax.EmptyWordBoundary | syntax.EmptyNoWordBoundary
)

// An alphabet is the classes of characters that a program tells apart.
type alphabet struct {
	tables          runtime.Alphabet
	representatives []rune // a member of each class; class 0 is endOfText
}

func newAlphabet(prog *syntax.Prog, work *budget) (*alphabet, bool) {
	sets := characterSets(prog)
	for _, set := range sets {
		if !work.spend(len(set.Rune)) {
			return nil, false
		}
	}
	starts := rangeStarts(sets)
	if !work.spend(len(sets) * len(starts)) {
		return nil, false
	}
	a := &alphabet{representatives: []rune{endOfText}}
	classes, membership := map[string]uint8{}, make([]byte, len(sets))
	for _, r := range starts {
		clear(membership)
		for i, set := range sets {
			if set.MatchRune(r) {
				membership[i] = 1
			}
		}
		if classes[string(membership)] == 0 {
			if len(a.representatives) == maxClasses {
				return nil, false
			}
			classes[string(membership)] = uint8(len(a.representatives))
			a.representatives = append(a.representatives, r)
		}
		a.record(r, classes[string(membership)])
	}
	return a, true
}

// record notes the class of the range that starts at r. Ranges come in ascending order.
func (a *alphabet) record(r rune, class uint8) {
	if wide := a.tables.Wide; r < utf8.RuneSelf {
		a.tables.ASCII[r] = class
	} else if len(wide) == 0 || uint8(wide[len(wide)-1]) != class {
		a.tables.Wide = append(a.tables.Wide, uint32(r)<<8|uint32(class))
	}
}

// characterSets returns an instruction for each set that a program reads or its assertions look at.
func characterSets(prog *syntax.Prog) (sets []*syntax.Inst) {
	// The copies that x{n} makes share their runes.
	type identity struct {
		runes *rune
		size  int
		flags uint32
	}
	seen := map[identity]bool{}
	for i := range prog.Inst {
		if inst := &prog.Inst[i]; len(inst.Rune) > 0 {
			if id := (identity{&inst.Rune[0], len(inst.Rune), inst.Arg}); !seen[id] {
				seen[id] = true
				sets = append(sets, inst)
			}
		}
	}
	used := assertions(prog)
	if used&lineAssertions != 0 {
		sets = append(sets, &syntax.Inst{Rune: []rune{'\n'}})
	}
	if used&wordAssertions != 0 {
		sets = append(sets, &syntax.Inst{Rune: []rune("09AZ__az")})
	}
	return sets
}

func assertions(prog *syntax.Prog) (used syntax.EmptyOp) {
	for _, inst := range prog.Inst {
		if inst.Op == syntax.InstEmptyWidth {
			used |= syntax.EmptyOp(inst.Arg)
		}
	}
	return used
}

// rangeStarts cuts Unicode wherever membership of a set may change, and after each ASCII character.
func rangeStarts(sets []*syntax.Inst) (starts []rune) {
	cuts := map[rune]bool{}
	for r := range rune(utf8.RuneSelf + 1) {
		cuts[r] = true
	}
	for _, set := range sets {
		for i, r := range set.Rune {
			cuts[r+rune(i%2)] = true // Rune holds pairs of first and last; cut after a last
		}
		if r := set.Rune[0]; len(set.Rune) == 1 { // a literal, which may stand for its other cases too
			cuts[r+1] = true
			for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
				cuts[other], cuts[other+1] = true, true
			}
		}
	}
	for r := range cuts {
		if r <= unicode.MaxRune {
			starts = append(starts, r)
		}
	}
	slices.Sort(starts)
	return starts
}
