package limittest

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/test/gentest"
)

const row = `package main

type Row struct {
	A    int
	P    *int
	B    bool
	S    string
	D    any
	M    map[string]int
	L    []int
	Pair *[2]int
	None *[0]int
	Next *Row
}

func Same(a, b int) bool { return a == b }
`

// declare returns a rule over a Row. It has the options after its signature.
func declare(name, options, text string) string {
	return fmt.Sprintf("\n//exprgen:rule %s(r *Row) %s\nconst rule%[1]s = `%[3]s`\n", name, options, text)
}

// series joins format, filled in with each number below n.
func series(n int, format, separator string) string {
	terms := make([]string, n)
	for i := range terms {
		terms[i] = strings.ReplaceAll(format, "#", strconv.Itoa(i))
	}
	return strings.Join(terms, separator)
}

// nest wraps core n times.
func nest(n int, before, core, after string) string {
	return strings.Repeat(before, n) + core + strings.Repeat(after, n)
}

// run generates, compiles and runs the rules, and checks that each Go expression is true.
func run(t *testing.T, rules string, facts ...string) {
	t.Helper()
	program := "package main\n\nfunc main() {\n"
	for _, fact := range facts {
		program += fmt.Sprintf("if !(%s) { println(%[1]q) }\n", fact)
	}
	m := gentest.New(t, map[string]string{"rules.go": row + rules, "main.go": program + "println(`checked`)\n}\n"})
	m.MustGenerate()
	assert.Equal(t, "checked\n", m.Run())
}

func TestListOfAHundredThousandNumbers(t *testing.T) {
	gentest.WideOnly(t)
	t.Parallel()
	run(t, declare("F", "", "A in ["+series(100_000, "1#007", ",")+"]"),
		"F(&Row{A: 10007})", "F(&Row{A: 199999007})", "!F(&Row{A: 199999008})", "!F(nil)")
}

func TestOrOfTenThousandTerms(t *testing.T) {
	gentest.WideOnly(t)
	t.Parallel()
	run(t, declare("Keys", "", series(10_000, `M["k#"] > #`, " or "))+declare("One", "milvus", series(10_000, "A == 1#0", " or ")),
		`Keys(&Row{M: map[string]int{"k9999": 10000}})`, `!Keys(&Row{M: map[string]int{"k9999": 9999}})`, "!Keys(nil)",
		"One(&Row{A: 199990})", "!One(&Row{A: 199991})")
}

func TestLongListsAndChainsInEveryForm(t *testing.T) {
	gentest.WideOnly(t)
	t.Parallel()
	const n = 500 // enough to be spread over functions
	var rules string
	var facts []string
	add := func(options, text, yes, no string) {
		name := fmt.Sprint("F", len(facts))
		rules += declare(name, options, text)
		facts = append(facts, fmt.Sprintf("%s(&Row{%s}) && !%[1]s(&Row{%[3]s})", name, yes, no))
	}
	for dialect, equals := range map[string]string{"batch columns explain": "==", "milvus": "==", "genji": "=", "rel": "="} {
		add(dialect, series(n, "(A "+equals+" # and P > #)", " or "), "A: 499, P: new(500)", "A: 499, P: new(499)")
	}
	add("", series(n, "Same(A, #)", " or "), "A: 499", "A: 500")
	add("genji", "D IN ["+series(n, "#", ",")+"]", "D: 499.0", "D: 500")
	add("rel", "A = {"+series(n, "#", ";")+"}", "A: 499", "A: 500")
	run(t, rules, facts...)
}

func TestLongChainOverAValueThatMayBeNull(t *testing.T) {
	t.Parallel()
	chain := series(500, "(A == # and not x <= #)", " or ")
	run(t, declare("F", "columns", strings.ReplaceAll(chain, "x", "P"))+declare("G", "", "exists(x in [P / 2]: "+chain+")"),
		"FMask(nil, &FColumns{A: []int{499, 499, 499, 500}, P: []int{500, 499, 0, 0}, PValid: []uint64{0b0011}})[0] == 0b0101",
		"G(&Row{A: 499, P: new(1000)})", "!G(&Row{A: 499, P: new(998)})", "G(&Row{A: 499})", "!G(&Row{A: 500})")
}

func TestPatternWithExponentiallyManyStates(t *testing.T) {
	t.Parallel()
	tail := strings.Repeat("b", 24)
	run(t, declare("F", "", `S matches "(a|b)*a(a|b){24}"`), `F(&Row{S: "ba`+tail+`"})`, `!F(&Row{S: "ba`+tail[1:]+`"})`)
}

func TestLongListRoundsForADynamicFloat32(t *testing.T) {
	t.Parallel()
	run(t, declare("F", "", `D in [null, "a", 2, 0.1, 1e300, `+series(1000, "1#00001", ",")+"]"),
		"F(&Row{D: 199900001})", "F(&Row{D: 199900001.0})", "F(&Row{D: float32(199900001)})",
		"!F(&Row{D: 199900000})", "!F(&Row{D: float64(float32(199900001))})", "!F(&Row{D: float32(3)})",
		"F(&Row{D: 0.1})", "F(&Row{D: float32(0.1)})", "!F(&Row{D: float64(float32(0.1))})", "F(&Row{D: 1e300})",
		"F(&Row{D: float32(2)})", `F(&Row{D: "a"})`, `!F(&Row{D: "b"})`, "F(&Row{})", "F(nil)")
}

// Go must not fold the length of an array, which is null behind a nil pointer.
func TestArrayLengthIsNoConstantOfGo(t *testing.T) {
	t.Parallel()
	run(t, declare("Divides", "", "7 % len(None) is null")+declare("Indexes", "", "L[len(Pair) - 3] is null and L[len(Pair) - 2] == 5"),
		"Divides(&Row{None: new([0]int)})", "Indexes(&Row{L: []int{5}, Pair: new([2]int)})", "!Indexes(&Row{L: []int{5}})")
}
