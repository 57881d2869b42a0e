package dialecttest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

func series(n int, separator string, item func(i int) string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = item(i)
	}
	return strings.Join(items, separator)
}

// doubling returns 60 defs, each of which uses the one before it twice.
func doubling(first, format string) string {
	defs := series(60, " ", func(i int) string { return fmt.Sprintf("def D%d = "+format, i+1, i, i) })
	return "def D0 = " + first + " " + defs + " def output = exists D60"
}

func TestRelRefusesExponentialRules(t *testing.T) {
	t.Parallel()
	for name, text := range map[string]string{
		"unions":            doubling("shelf", "D%d; D%d + 1"),
		"formulas":          doubling("shelf > floors", "D%d xor (D%d and open)"),
		"defaults":          doubling("annex", "(D%d + 1) <++ D%d"),
		"columns":           doubling("1", "D%d, D%d"),
		"constant products": "count[(" + strings.Repeat("{1; 2}, ", 60) + "1)] > floors",
		"products of data":  "exists(" + strings.Repeat("{shelf; grid}, ", 60) + "1)",
	} {
		t.Run(name, func(t *testing.T) {
			if name != "formulas" {
				gentest.WideOnly(t) // each takes a second or more to reach the limit
			}
			problems := gentest.New(t, map[string]string{"rules.go": header + directive("rel", 0, library, text)}).Generate()
			require.Len(t, problems, 1)
			assert.Contains(t, problems[0].Message, "too much code")
		})
	}
}

func TestRelCompilesLongTables(t *testing.T) {
	gentest.WideOnly(t)
	t.Parallel()
	both := subject{row: "*rows.Library", rows: "rows.Libraries"}
	run(t, "rel", []probe{
		{both, "{" + series(10_000, "; ", func(i int) string { return fmt.Sprintf("(%d, %d)", i, i*i%1009) }) + "}[floors] > 8", "TF"},
		{both, "{" + series(100_000, "; ", func(i int) string { return fmt.Sprint(7*i + 3) }) + "}(floors)", "TF"},
	})
}
