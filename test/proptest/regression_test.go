package proptest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

// Each of these rules holds on its row, and its code must pass go vet.
var corners = []struct{ rule, row string }{
	{`At - D > At and At - D - At == 2562047h47m16.854775807s + 1ns`, `D: -1 << 63`},
	{`At - D == Until`, `D: 1, At: time.Unix(1, 1), Until: time.Unix(1, 0)`},
	{`I8 >> 63 == -1 and I >> 40 == -1`, `I8: -1, I: -1`},
	{`I64 / J64 is not null or J64 != 5`, `J64: 5`},
	{`J64 != 0 and I % J64 == 1`, `I: 3, J64: 2`},
	{`not (PF == 1 and PF in [null, 2])`, `PF: new(1.0)`},
	{`NT != At + 1s and NT == Until`, `NT: sql.NullTime{Valid: true}`},
	{`not (proptest.Int(1, I64) is null and exists(x in Ints: x > 1))`, `Ints: []int64{2}`},
}

func TestCorners(t *testing.T) {
	var rules, checks strings.Builder
	for i, c := range corners {
		fmt.Fprintf(&rules, "//exprgen:rule R%d(r *proptest.Row): %s\n\n", i, c.rule)
		fmt.Fprintf(&checks, "if !R%d(&proptest.Row{%s}) { println(%q) }\n", i, c.row, c.rule)
	}
	m := gentest.New(t, map[string]string{"main.go": `package main

import (
	"database/sql"
	"time"

	"github.com/exprgen/exprgen/test/proptest"
)

` + rules.String() + "func main() {\n" + checks.String() + "}\n"})
	m.MustGenerate()
	m.Vet()
	require.Empty(t, m.Run(), "these rules do not hold")
}
