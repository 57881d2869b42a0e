package v3

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func check(t *testing.T, holds func([]byte) bool, answers map[string]bool) {
	t.Helper()
	for document, want := range answers {
		assert.Equal(t, want, holds([]byte(document)), document)
	}
}

func TestQuantifiers(t *testing.T) {
	check(t, FoundJSON, map[string]bool{
		`{"lines": [{"price": 1, "count": 1}, {"price": 6, "count": 1}]}`:   true,
		`{"lines": [{"price": 6, "count": 1}, {"price": 6, "count": 0}]}`:   false,
		`{"lines": [{"price": 6, "count": 1}, {"price": "6", "count": 1}]}`: false,
		`{"lines": [{"price": 5, "count": 1}]}`:                             false,
		`{"lines": [{"price": 1, "count": 1}], "lines": [{"price": 6}]}`:    true,
	})
	check(t, CountedJSON, map[string]bool{
		`{"lines": [{"price": 6}, {"price": 1}, {"price": 7}]}`: true,
		`{"lines": [{"price": 6}, {"price": 8}, {"price": 7}]}`: false,
	})
	check(t, StockedJSON, map[string]bool{
		`{"stock": {"b": 2, "ab": 2}}`:  true,
		`{"stock": {"ab": 2, "ab": 1}}`: false,
	})
}

func TestDynamicPaths(t *testing.T) {
	check(t, PathJSON, map[string]bool{
		`{"value": {"a": [0, {"b": 2, "z": []}], "c": "x"}}`: true,
		`{"value": {"a": [{"b": 2}, 0], "c": "x"}}`:          false,
		`{"value": {"a": [0, {"b": [2]}], "c": "x"}}`:        false,
	})
}

func TestTimes(t *testing.T) {
	check(t, LateJSON, map[string]bool{
		`{"at": "2026-01-01T05:31:00+05:30"}`: true,
		`{"at": "2026-01-01T05:30:00+05:30"}`: false,
		`{"at": "2027-02-30T00:00:00Z"}`:      false,
	})
}
