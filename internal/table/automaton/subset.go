package automaton

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"
)

// The first two states of a dfa are its answers, and lead only to themselves.
const (
	rejected = iota
	accepted
	firstUndecided
)

// A dfa goes to next[state][class]. Class 0, the end of the text, always leads to an answer.
type dfa struct {
	next  [][]int
	start int
}

// A subset is a state of the DFA, as the set of instructions that the program may be at.
type subset struct {
	threads []uint32 // sorted; assertions wait here until the next character is known
	before  rune     // a character that assertions cannot tell from the last one read
}

type builder struct {
	prog    *syntax.Prog
	used    syntax.EmptyOp
	work    *budget
	subsets []subset
	states  map[string]int
	visited []int // for each instruction, the last step to reach it
	steps   int
}

// determinize is the subset construction, for a match that may start anywhere.
func determinize(prog *syntax.Prog, letters *alphabet, work *budget) (*dfa, bool) {
	b := builder{
		prog: prog, used: assertions(prog), work: work,
		subsets: make([]subset, firstUndecided), states: map[string]int{}, visited: make([]int, len(prog.Inst)),
	}
	width := len(letters.representatives)
	d := &dfa{start: b.state(subset{before: endOfText})}
	d.next = [][]int{slices.Repeat([]int{rejected}, width), slices.Repeat([]int{accepted}, width)}
	for len(d.next) < len(b.subsets) {
		row := make([]int, width)
		for class, r := range letters.representatives {
			row[class] = b.step(b.subsets[len(d.next)], r)
			if !work.spend(lookupCost) || len(b.subsets) > maxStates {
				return nil, false
			}
		}
		d.next = append(d.next, row)
	}
	return d, true
}

// lookupCost is what finding a state in a map costs, in steps.
const lookupCost = 2

// step returns the state that follows from on reading r.
func (b *builder) step(from subset, r rune) int {
	b.steps++
	holds := syntax.EmptyOpContext(from.before, r)
	pending := append(slices.Clone(from.threads), uint32(b.prog.Start))
	var threads []uint32
	for len(pending) > 0 {
		pc := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if b.visited[pc] == b.steps {
			continue
		}
		b.visited[pc] = b.steps
		b.work.spend(1)
		switch inst := &b.prog.Inst[pc]; inst.Op {
		case syntax.InstMatch:
			return accepted
		case syntax.InstAlt, syntax.InstAltMatch:
			pending = append(pending, inst.Out, inst.Arg)
		case syntax.InstNop, syntax.InstCapture:
			pending = append(pending, inst.Out)
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^holds == 0 {
				pending = append(pending, inst.Out)
			}
		default:
			if inst.MatchRune(r) {
				threads = append(threads, inst.Out)
			}
		}
	}
	if r == endOfText {
		return rejected
	}
	slices.Sort(threads)
	return b.state(subset{slices.Compact(threads), b.context(r)})
}

// context returns one character to stand for all that the program's assertions cannot tell from r.
func (b *builder) context(r rune) rune {
	switch {
	case b.used&lineAssertions != 0 && r == '\n':
		return '\n'
	case b.used&wordAssertions != 0 && syntax.IsWordChar(r):
		return 'a'
	}
	return ' '
}

func (b *builder) state(s subset) int {
	key := binary.AppendVarint(nil, int64(s.before))
	for _, pc := range s.threads {
		key = binary.AppendUvarint(key, uint64(pc))
	}
	state, ok := b.states[string(key)]
	if !ok {
		state = len(b.subsets)
		b.states[string(key)] = state
		b.subsets = append(b.subsets, s)
	}
	return state
}
