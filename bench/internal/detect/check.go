package detect

import (
	"fmt"
	"slices"
	"strings"
)

// InOrder reports whether s has word, and then somewhere after it.
func InOrder(s, word, then string) bool {
	_, rest, found := strings.Cut(s, word)
	return found && strings.Contains(rest, then)
}

// Holds reports whether the test holds for a field in lower case.
func (t Test) Holds(lower string) bool {
	switch t.Kind {
	case HasSuffix:
		return strings.HasSuffix(lower, t.Word)
	case Equals:
		return lower == t.Word
	case HasPrefix:
		return strings.HasPrefix(lower, t.Word)
	}
	return InOrder(lower, t.Word, t.Then)
}

// Check returns an error unless all appends the numbers, from 1, of just the rules that hold for each event.
func Check[R ~int](rules []Rule, events []Event, all func([]R, *Event) []R) error {
	for i := range events {
		var lower [FieldCount]string
		for field, text := range events[i].Fields() {
			lower[field] = strings.ToLower(*text)
		}
		fails := func(c Clause) bool {
			return slices.ContainsFunc(c.Tests, func(t Test) bool { return t.Holds(lower[t.Field]) }) == c.Negated
		}
		var want []R
		for j, r := range rules {
			if !slices.ContainsFunc(r, fails) {
				want = append(want, R(j+1))
			}
		}
		if got := all(nil, &events[i]); !slices.Equal(got, want) {
			return fmt.Errorf("event %d matches %v, not %v", i, want, got)
		}
	}
	return nil
}
