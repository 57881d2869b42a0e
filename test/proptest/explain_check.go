package proptest

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"
)

// CheckExplain compares an explanation with its predicate on every row: its
// verdict and its calls. It must also print and marshal.
func CheckExplain(t *testing.T, name string, predicate func(*Row) bool, explain func(*Row) (fmt.Stringer, bool), rows []*Row) {
	t.Helper()
	for i, row := range rows {
		calls = nil
		want := predicate(row)
		wantCalls := calls
		calls = nil
		explanation, got := explain(row)
		tree := explanation.String()
		if _, err := json.Marshal(explanation); err != nil || got != want || !slices.Equal(calls, wantCalls) {
			t.Errorf("%s, row %d: got calls %v and JSON error %v, want %v with calls %v\n%s", name, i, calls, err, want, wantCalls, tree)
			return
		}
	}
}
