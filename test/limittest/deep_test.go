package limittest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/gentest"
)

const (
	deep    = 900 // within the limit on nesting
	tooDeep = 200_000
)

func deepRules(depth int) string {
	return declare("Not", "", nest(depth, "not ", "B", "")) +
		declare("Default", "", "("+series(depth, `M["k#"]`, " ?? ")+") == 7") +
		declare("Override", "rel", "("+series(depth, `M["k#"]`, " <++ ")+") = 7") +
		declare("Index", "", nest(depth, "L[", "A", "]")+" == 1") +
		declare("Path", "", nest(depth, "Next.", "A", "")+" == 1")
}

func TestDeepRulesRun(t *testing.T) {
	t.Parallel()
	const depth = 100 // Go's compiler is slow on one long chain of branches
	rules := deepRules(depth) + declare("Power", "", "A < 9 ** (9 ** (9 ** 9))") + declare("RelPower", "rel", "A < 9 ^ 9 ^ 9 ^ 9") +
		"func ring() *Row { r := &Row{A: 1}; r.Next = r; return r }\n"
	run(t, rules, "Not(&Row{B: true})", "!Not(&Row{})", "Power(&Row{A: 1 << 30})", "RelPower(&Row{A: 1 << 30})",
		`Default(&Row{M: map[string]int{"k98": 7, "k99": 8}})`, `!Default(&Row{M: map[string]int{"k0": 8, "k99": 7}})`, "!Default(&Row{})",
		`Override(&Row{M: map[string]int{"k98": 7, "k99": 8}})`, `!Override(&Row{M: map[string]int{"k0": 8, "k99": 7}})`, "!Override(&Row{})",
		"Index(&Row{A: 1, L: []int{1, 0}})", "!Index(&Row{L: []int{1, 0}})", "!Index(&Row{L: []int{1, 2}})",
		"Path(ring())", "!Path(&Row{A: 1, Next: &Row{A: 1}})")
}

func TestOutputOfAChainIsLinear(t *testing.T) {
	t.Parallel()
	const maxBytesPerLink = 200
	depth := gentest.Size(deep/3, deep)
	m := gentest.New(t, map[string]string{"rules.go": row + deepRules(depth)})
	m.MustGenerate()
	assert.Less(t, len(m.Read("rules_exprgen.go")), 4*depth*maxBytesPerLink)
}

func TestRefusals(t *testing.T) {
	gentest.WideOnly(t)
	t.Parallel()
	type refusal struct{ dialect, text, message string }
	refusals := []refusal{
		{"", nest(deep, "[", "P", "]") + " < " + nest(deep, "[", "A", "]"), "member by member"},
		{"genji", "D = " + nest(deep, "[", "A", "]"), "member by member"},
		{"", nest(20, "exists(x in [A, P]: ", "x > 1", ")"), "repeat their bodies"},
		{"milvus", nest(400, "(", "B", ") == (P > 1)"), "expands to more than"},
		{"rel", "def d0 = A > 1 " + doubling("def d%[1]d = d%[2]d xor (d%[2]d and P > %[1]d) ") + "def output = d60", "expands to too much"},
	}
	for _, dialect := range []string{"", "milvus", "genji", "rel"} {
		refusals = append(refusals,
			refusal{dialect, nest(tooDeep, "(", "B", ")"), "nested more than"},
			refusal{dialect, nest(tooDeep, "not ", "B", ""), "nested more than"})
	}
	files := map[string]string{"row.go": row}
	for i, r := range refusals {
		files[fmt.Sprintf("r%d.go", i)] = "package main\n" + declare(fmt.Sprint("F", i), r.dialect, r.text)
	}
	messages := limitErrors(t, files)
	for i, r := range refusals {
		assert.Contains(t, messages[fmt.Sprintf("r%d.go", i)], r.message, "%.60s", r.text)
	}
}

func TestRulesThatDoubleTheirCallsAreRefused(t *testing.T) {
	t.Parallel()
	rules := "//exprgen:rule F0(r *Row): B\n" + doubling("//exprgen:rule F%[1]d(r *Row): F%[2]d(r) xor F%[2]d(Next)\n")
	assert.Contains(t, limitErrors(t, map[string]string{"rules.go": row + rules})["rules.go"], "calls other rules more than")
}

// doubling fills in format with each number from 1 to 60 and the one before it.
func doubling(format string) string {
	var all strings.Builder
	for i := range 60 {
		fmt.Fprintf(&all, format, i+1, i)
	}
	return all.String()
}

// limitErrors returns the last error of each file. All must be short refusals.
func limitErrors(t *testing.T, files map[string]string) map[string]string {
	t.Helper()
	const maxMessage = 100
	messages := map[string]string{}
	for _, d := range gentest.New(t, files).Generate() {
		if d.Severity == diag.Error {
			require.Equal(t, diag.Limit, d.Code, d.Message)
			assert.Less(t, len(d.Message), maxMessage)
			messages[d.File] = d.Message
		}
	}
	return messages
}
