package proptest_test

import (
	"fmt"
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
	"github.com/exprgen/exprgen/test/proptest"
)

const driver = `package p

import (
	"testing"

	"github.com/exprgen/exprgen/test/proptest"
)

func TestRules(t *testing.T) {
	const seed, rules, rows = %d, %d, %d
	check := func(name string, predicates []func(*Row) bool) {
		t.Run(name, func(t *testing.T) { proptest.Check(t, proptest.Rules(seed, rules), predicates, proptest.Rows(seed, rows)) })
	}
	check("plain", []func(*Row) bool{%s})
	check("branchless", []func(*Row) bool{%s})
}
`

// TestRandomRules takes other settings from PROPTEST_SEED, PROPTEST_RULES,
// PROPTEST_ROWS and PROPTEST_GOARCH. The last changes where the output runs, not
// where it is generated, since users commit it. PROPTEST_KEEP names a new
// directory that gets a copy of the module.
func TestRandomRules(t *testing.T) {
	seed, rules, rows := setting(t, "SEED", 1), setting(t, "RULES", gentest.Size(100, 400)), setting(t, "ROWS", gentest.Size(100, 300))
	drawn := proptest.Rules(uint64(seed), rules)
	m := gentest.New(t, map[string]string{
		"rules.go":      proptest.Source(drawn),
		"branchless.go": proptest.BranchlessSource(drawn),
		"rules_test.go": fmt.Sprintf(driver, seed, rules, rows, repeated(rules, "R%d, "), repeated(rules, "B%d, ")),
	})
	if dir := os.Getenv("PROPTEST_KEEP"); dir != "" {
		t.Cleanup(func() { require.NoError(t, os.CopyFS(dir, os.DirFS(m.Dir))) })
	}
	if arch := os.Getenv("PROPTEST_GOARCH"); arch != "" {
		m.Env = []string{"GOARCH=" + arch}
	}
	m.MustGenerate()
	m.Test()
	m.Vet()
	checkShape(t, m.Read("rules_exprgen.go"), setTables)
	require.Positive(t, checkShape(t, m.Read("branchless_exprgen.go"), anyFunction))
}

func setting(t *testing.T, name string, fallback int) int {
	text := os.Getenv("PROPTEST_" + name)
	if text == "" {
		return fallback
	}
	n, err := strconv.Atoi(text)
	require.NoError(t, err)
	return n
}
