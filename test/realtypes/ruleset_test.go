package realtypes

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

var june = time.Date(2025, 6, 1, 0, 0, 0, 0, time.UTC)

// example is a row, and the names of the rules that it matches, in the set's order.
type example[Row any] struct {
	name string
	row  *Row
	want string
}

func assertMatches[Row any, Rule fmt.Stringer](t *testing.T, all func([]Rule, *Row) []Rule, examples []example[Row]) {
	t.Helper()
	for _, e := range examples {
		var names []string
		for _, rule := range all(nil, e.row) {
			names = append(names, rule.String())
		}
		assert.Equal(t, strings.Join(strings.Fields(e.want), " "), strings.Join(names, " "), e.name)
	}
}

func assertMatchesWithoutAllocating[Row any, Rule fmt.Stringer](t *testing.T, all func([]Rule, *Row) []Rule, examples []example[Row]) {
	t.Helper()
	assertMatches(t, all, examples)
	for _, e := range examples {
		dst := all(nil, e.row)
		assert.Zero(t, testing.AllocsPerRun(10, func() { all(dst[:0], e.row) }), e.name)
	}
}

// inJune fixes the time that a rule set takes.
func inJune[Row, Rule any](all func([]Rule, *Row, time.Time) []Rule) func([]Rule, *Row) []Rule {
	return func(dst []Rule, row *Row) []Rule { return all(dst, row, june) }
}
