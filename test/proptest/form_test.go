package proptest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/exprgen/exprgen/test/gentest"
	"github.com/exprgen/exprgen/test/proptest"
)

const (
	formsHeader = `package p

import (
	"testing"

	"github.com/exprgen/exprgen/test/proptest"
)
`
	formsTest = `
func TestR%[1]d(t *testing.T) {
	proptest.CheckForms(t, %[2]d, %[1]d, %[3]q, proptest.Forms[R%[1]dColumns]{
		Plain:    R%[1]d,
		Mask:     R%[1]dMask,
		Values:   proptest.Batch[Row]{Count: R%[1]dCount, Select: R%[1]dSelect, Filter: R%[1]dFilter},
		Pointers: proptest.Batch[*Row]{Count: P%[1]dCount, Select: P%[1]dSelect, Filter: P%[1]dFilter},
	})
}
`
)

// TestRandomForms takes other settings from PROPTEST_SEED and PROPTEST_RULES.
func TestRandomForms(t *testing.T) {
	seed := setting(t, "SEED", 1)
	rules := proptest.FormRules(uint64(seed), setting(t, "RULES", gentest.Size(4, 24)))
	var tests strings.Builder
	for i, rule := range rules {
		fmt.Fprintf(&tests, formsTest, i, seed, rule)
	}
	m := gentest.New(t, map[string]string{"rules.go": proptest.FormSource(rules), "rules_test.go": formsHeader + tests.String()})
	m.MustGenerate()
	m.Test()
	checkShape(t, m.Read("rules_exprgen.go"), batches)
	if gentest.Wide() {
		m.Tags = []string{"purego"}
		m.Test()
	}
}
