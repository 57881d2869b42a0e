package proptest_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
	"github.com/exprgen/exprgen/test/proptest"
)

const (
	setsHeader = formsHeader + `
const seed = %d

var sets, rows = proptest.Sample(proptest.Sets(seed), %d), proptest.Rows(seed, %d)
`
	setTest = `
func TestS%[1]d(t *testing.T) {
	proptest.CheckSet(t, seed, sets[%[1]d], proptest.SetFuncs[S%[1]dRule]{
		First: S%[1]dFirst, All: S%[1]dAll, Alone: []proptest.Predicate{%[2]s},
	}, rows)
}
`
)

// TestRandomSets takes other settings from PROPTEST_SEED, PROPTEST_ROWS and PROPTEST_KEEP.
func TestRandomSets(t *testing.T) {
	seed, stride := setting(t, "SEED", 1), gentest.Size(4, 1)
	sets := proptest.Sample(proptest.Sets(uint64(seed)), stride)
	var tests strings.Builder
	fmt.Fprintf(&tests, setsHeader, seed, stride, setting(t, "ROWS", gentest.Size(40, 200)))
	for i, set := range sets {
		var alone strings.Builder
		for j := range set.Rules {
			fmt.Fprintf(&alone, "S%dAlone%d, ", i, j)
		}
		fmt.Fprintf(&tests, setTest, i, &alone)
	}
	m := gentest.New(t, map[string]string{
		"rules.go":        proptest.Source(nil) + `//exprgen:file "rules.expr"` + "\n",
		"rules.expr":      proptest.SetSource(sets, false),
		"branchless.go":   proptest.FurtherFile + `//exprgen:file "branchless.expr"` + "\n",
		"branchless.expr": proptest.SetSource(sets, true),
		"rules_test.go":   tests.String(),
	})
	if dir := os.Getenv("PROPTEST_KEEP"); dir != "" {
		t.Cleanup(func() { require.NoError(t, os.CopyFS(dir, os.DirFS(m.Dir))) })
	}
	m.MustGenerate()
	m.Test()
	m.Vet()
	checkShape(t, m.Read("rules_exprgen.go"), indexKeys)
	require.Positive(t, checkShape(t, m.Read("branchless_exprgen.go"), anyFunction))
	if !gentest.Wide() {
		return // only all the sets together use every kind of lookup
	}
	for _, lookup := range []string{".Rank(", ".DenseRank(", "Values.Find(", "Flips:", ".Narrow(", "grid.Select("} {
		require.Positive(t, strings.Count(m.Read("rules_exprgen.go"), lookup), "no set uses %s", lookup)
	}
}

// runSets returns what a program prints that has these declarations and rule file.
func runSets(t *testing.T, declarations, rules string) string {
	m := gentest.New(t, map[string]string{
		"main.go":    "package main\n\nimport \"fmt\"\n\n//exprgen:file \"rules.expr\"\n\n" + declarations,
		"rules.expr": rules,
	})
	m.MustGenerate()
	m.Vet()
	return m.Run()
}

// numbered returns the rules R1 to Rn of a set. The format gets each one's number.
func numbered(n int, format string) string {
	var rules strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&rules, "    R%[1]d: "+format+"\n", i)
	}
	return rules.String()
}

func TestSetsAmongClashingNames(t *testing.T) {
	const params = "(dst, i int, candidates string, scratch []int, last, candidate bool):\n"
	out := runSets(t, `var append, len, copy, strconv, runtime = 1, 2, 3, 4, 5

func main() {
	fmt.Println(PlainAll(nil, 2, 0, "", []int{1}, true, true), PlainRule(0), PlainRule(3))
	fmt.Println(IndexedAll(nil, 2, 2, "w5", []int{1}, true, true))
	fmt.Println(IndexedFirst(0, 0, "", nil, true, true))
}
`, "ruleset Plain"+params+numbered(2, "dst == %[1]d and len(scratch) > i")+
		"ruleset Indexed"+params+numbered(70, `(dst == %[1]d or i == %[1]d or candidates == "w%[1]d") and len(scratch) < dst and last == candidate`))
	require.Equal(t, "[R2] PlainRule(0) PlainRule(3)\n[R2 R5]\nIndexedRule(0) false\n", out)
}

func TestLargeSetSeesWhatACallChanged(t *testing.T) {
	out := runSets(t, `type Event struct{ N int }

func bump(e *Event) bool { e.N++; return true }

func main() { fmt.Println(QuietAll(nil, &Event{1}), BumpingAll(nil, &Event{1})) }
`, "ruleset Quiet(e *Event):\n"+numbered(70, "n == %[1]d")+"ruleset Bumping(e *Event):\n    Bump: bump(e)\n"+numbered(70, "n == %[1]d"))
	require.Equal(t, "[R1] [Bump R2]\n", out)
}

func TestSetSeesWhatACallChanged(t *testing.T) {
	rules := "(e *Event):\n    Before: n == 1\n    Bump: bump(e) and n == 2\n    Fail: not bump(e)\n"
	out := runSets(t, `type Event struct{ N int }

func bump(e *Event) bool { e.N++; return true }

func main() {
	fmt.Println(PlainAll(nil, &Event{1}), IndexedAll(nil, &Event{1}))
	fmt.Println(IndexedFirst(&Event{5}))
}
`, "ruleset Plain"+rules+numbered(3, "n == %[1]d")+"ruleset Indexed"+rules+numbered(20, "n == %[1]d"))
	require.Equal(t, "[Before Bump R3] [Before Bump R3]\nR7 true\n", out)
}
