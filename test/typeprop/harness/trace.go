package harness

import (
	"fmt"
	"slices"
)

// trace is all that can be seen of a run over a table.
type trace struct {
	answers    []int
	calls      []string
	callsAfter []int // how many calls were made by the end of each row
	state      []string
}

// differenceFrom holds a run against t, which is the oracle's trace, and names the row of the first difference.
func (t *trace) differenceFrom(got *trace, onlyTotal, unordered bool) (problem string, row int) {
	if len(got.callsAfter) == 0 {
		// A batch does not tell where a row ends, so its calls are cut as the oracle's are.
		got.callsAfter = slices.Clone(t.callsAfter)
		got.callsAfter[len(got.callsAfter)-1] = len(got.calls)
	}
	for row := range t.callsAfter {
		wanted, made := t.callsOf(row), got.callsOf(row)
		if unordered {
			slices.Sort(wanted)
			slices.Sort(made)
		}
		if !slices.Equal(wanted, made) {
			return fmt.Sprintf("the calls differ\n got %v\nwant %v", made, wanted), row
		}
	}
	if problem, row = t.wrongAnswer(got.answers, onlyTotal); problem != "" {
		return problem, row
	}
	for row, state := range t.state {
		if got.state[row] != state {
			return "the data afterwards differs\n" + aroundDifference(got.state[row], state), row
		}
	}
	return "", 0
}

func (t *trace) callsOf(row int) []string {
	start, end := 0, min(t.callsAfter[row], len(t.calls))
	if row > 0 {
		start = min(t.callsAfter[row-1], end)
	}
	return slices.Clone(t.calls[start:end])
}

func aroundDifference(got, want string) string {
	const context = 60
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	excerpt := func(s string) string { return s[max(at-context, 0):min(at+context, len(s))] }
	return fmt.Sprintf(" got ...%s...\nwant ...%s...", excerpt(got), excerpt(want))
}

func (t *trace) wrongAnswer(got []int, onlyTotal bool) (problem string, row int) {
	wanted := t.answers
	if onlyTotal {
		total := 0
		for _, answer := range wanted {
			total += answer
		}
		wanted = []int{total}
	}
	if len(got) != len(wanted) {
		return fmt.Sprintf("matches that are unknown or out of order: %v", got[len(wanted):]), 0
	}
	for row := range wanted {
		if got[row] != wanted[row] {
			return fmt.Sprintf("the answer is %#x, want %#x", got[row], wanted[row]), row
		}
	}
	return "", 0
}
