package proptest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/test/gentest"
	"github.com/exprgen/exprgen/test/proptest"
)

const explainDriver = `package p

import (
	"fmt"
	"testing"

	"github.com/exprgen/exprgen/test/proptest"
	"github.com/exprgen/exprgen/runtime"
)

func TestExplain(t *testing.T) {
	rows := proptest.Rows(%d, 60)
	explainers := []func(*Row) runtime.Explanation{%s}
	for i, predicate := range []func(*Row) bool{%s} {
		proptest.CheckExplain(t, fmt.Sprint("R", i), predicate, func(r *Row) (fmt.Stringer, bool) {
			e := explainers[i](r)
			return e, e.Holds
		}, rows)
	}
}
`

// repeated formats each number from 0 up to n.
func repeated(n int, format string) string {
	var out strings.Builder
	for i := range n {
		fmt.Fprintf(&out, format, i)
	}
	return out.String()
}

func TestExplainAgreesAndCostsNothing(t *testing.T) {
	seed, n := setting(t, "SEED", 1), setting(t, "RULES", gentest.Size(30, 150))
	source := proptest.Source(proptest.Rules(uint64(seed), n))
	m := gentest.New(t, map[string]string{"rules.go": source})
	m.MustGenerate()
	plain := m.Read("rules_exprgen.go")

	m.Write("rules.go", strings.ReplaceAll(source, " *Row): ", " *Row) explain: "))
	m.Write("rules_test.go", fmt.Sprintf(explainDriver, seed, repeated(n, "R%dExplain, "), repeated(n, "R%d, ")))
	m.MustGenerate()
	explained := m.Read("rules_exprgen.go")
	for _, function := range strings.Split(plain, "\nfunc ")[1:] {
		function, _, _ = strings.Cut(function, "\n}\n")
		if !strings.Contains(explained, function) { // assert.Contains would print the whole file
			t.Errorf("explain changed %s", function)
		}
	}
	m.Test()
	m.Vet()
	checkShape(t, explained, setTables)
}

func TestExplainAgreesInEveryDialect(t *testing.T) {
	var rules, table strings.Builder
	for i := range setting(t, "RULES", gentest.Size(45, 240)) {
		c := newCrowded(setting(t, "SEED", 1), i)
		text := c.cond(1 + c.IntN(3))
		fmt.Fprintf(&rules, "//exprgen:rule R%d(r *Row) %s explain: %s\n\n", i, c.dialect, text)
		fmt.Fprintf(&table, "{%q, R%d, func(r *Row) bool { return R%[2]dExplain(r).Holds }, true},\n", c.dialect+" "+text, i)
	}
	m := gentest.New(t, map[string]string{
		"row.go": crowdedRows, "rules.go": "package p\n\n" + rules.String(), "claims_test.go": fmt.Sprintf(claimDriver, &table),
	})
	m.MustGenerate()
	m.Test()
	checkShape(t, m.Read("rules_exprgen.go"), setTables)
}

func TestExplainsLongJunction(t *testing.T) {
	gentest.WideOnly(t)
	m := gentest.New(t, map[string]string{"main.go": `package main

//exprgen:rule Long(a, b int) explain: ` + repeated(499, "a - b == %d or ") + `a < b

func main() {
	e := LongExplain(498, 0)
	println(e.Holds, len(e.Parts), e.Parts[497].Holds, e.Parts[498].Holds, LongExplain(499, 0).Holds)
}
`})
	m.MustGenerate()
	assert.Equal(t, "true 500 false true false\n", m.Run())
}
