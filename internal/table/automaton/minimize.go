package automaton

import "encoding/binary"

// minimize merges the states that no text tells apart, by Moore's refinement. A
// state whose outcome is certain merges with that answer, so a scan ends early.
func (d *dfa) minimize(work *budget) bool {
	groups, count := make([]int, len(d.next)), firstUndecided
	for state, row := range d.next {
		groups[state] = row[0]
	}
	for before := 0; count != before; {
		if !work.spend(len(d.next) * (lookupCost + len(d.next[0])/cellsPerStep)) {
			return false
		}
		before = count
		groups, count = d.refine(groups)
	}
	merged := make([][]int, count)
	for state, row := range d.next {
		for class, target := range row {
			row[class] = groups[target]
		}
		merged[groups[state]] = row
	}
	d.next, d.start = merged, groups[d.start]
	return true
}

// cellsPerStep is how many cells of a row refine reads for the cost of a step.
const cellsPerStep = 4

// refine splits each group by the groups that its states lead to. Groups are
// numbered by their first state, so the two answers keep their numbers.
func (d *dfa) refine(groups []int) (finer []int, count int) {
	finer = make([]int, len(groups))
	numbers := make(map[string]int, len(groups))
	var key []byte
	for state, row := range d.next {
		key = binary.AppendUvarint(key[:0], uint64(groups[state]))
		for _, target := range row {
			key = binary.AppendUvarint(key, uint64(groups[target]))
		}
		number, ok := numbers[string(key)]
		if !ok {
			number = len(numbers)
			numbers[string(key)] = number
		}
		finer[state] = number
	}
	return finer, len(numbers)
}
