package proptest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/test/gentest"
)

// Crowded rules are mostly cheap tests, which are those that the option joins.
func TestBranchlessAgreesInEveryDialect(t *testing.T) {
	n := setting(t, "RULES", gentest.Size(90, 450))
	var plain, branchless, table strings.Builder
	for i := range n {
		c := newCrowded(setting(t, "SEED", 1), i)
		text := c.cond(1 + c.IntN(3))
		fmt.Fprintf(&plain, "//exprgen:rule R%d(r *Row) %s: %s\n\n", i, c.dialect, text)
		fmt.Fprintf(&branchless, "//exprgen:rule B%d(r *Row) %s branchless: %s\n\n", i, c.dialect, text)
		fmt.Fprintf(&table, "{%q, R%d, B%[2]d, true},\n", c.dialect+" branchless: "+text, i)
	}
	m := gentest.New(t, map[string]string{
		"row.go": crowdedRows, "claims_test.go": fmt.Sprintf(claimDriver, &table),
		"plain.go": "package p\n\n" + plain.String(), "branchless.go": "package p\n\n" + branchless.String(),
	})
	m.MustGenerate()
	m.Test()
	checkShape(t, m.Read("plain_exprgen.go"), setTables)
	assert.Greater(t, checkShape(t, m.Read("branchless_exprgen.go"), anyFunction), n/5, "too few tests are joined to show anything")
}
