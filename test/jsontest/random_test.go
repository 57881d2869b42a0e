package jsontest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// field is a field of the random rules' row, with tests that read all of its type.
type field struct {
	name, typ, tag string
	tests          []string
}

func textTests(subject string) (tests []string) {
	for _, test := range []string{
		`== "error"`, `!= "error"`, `== ""`, `in ["error", "WARN", "a/b/long"]`, `iequals "kiss"`, `icontains "ÉTÉ"`, `contains "long"`,
		`startsWith "a/b/lo"`, `endsWith "rror"`, `like "e%ror"`, `ilike "warn%"`, `matches "(?i)^(warn|kiss)"`, `== "line\nbreak"`,
		`contains "bad\ufffd"`, `== "say \"error\""`, `== "WARN"`, `== "😀😀"`, `== "1234"`, `> "f"`,
	} {
		tests = append(tests, subject+" "+test)
	}
	return tests
}

// A name with a dot is a field of the struct in one of the containers.
var fields = []field{
	{"Level", "string", "level", textTests("Level")},
	{"Kind", "*string", "kind,omitempty", append(textTests("Kind"), "Kind is null", `(Kind ?? "error") == "error"`)},
	{"Small", "int8", "", []string{"Small > 1", "Small == 0", "Small < limit"}},
	{"Size", "uint64", "size", []string{"Size > 1", "Size == 18446744073709551615"}},
	{"Ratio", "float32", "é", []string{"Ratio > 1.25", "Ratio == 0"}},
	{"Quoted", "*int", "q,string", []string{"Quoted > 1", "Quoted is null"}},
	{"OK", "bool", "ok", []string{"OK"}},
	{"At", "time.Time", "at", []string{`At > "2025-01-01"`}},
	{"Raw", "[]byte", "raw", []string{`Raw == "error"`, "len(Raw) > 1"}},
	{"Tags", "[]string", "tags", append(textTests("Tags[1]"), `"error" in Tags`, "Tags is null", `forall(x in Tags: x == "error")`, `exists(x in Tags: x iequals "warn")`,
		"exists(x in Tags: len(x) > limit + 2)", `exists(i, x in Tags: i == 1 and x == "error")`, `count(x in Tags: x == "error") == limit`)},
	{"Pair", "[2]int", "pair", []string{"Pair[1] > 0", "sum(x in Pair: x) > 2"}},
	{"Labels", "map[string]string", "labels", append(textTests("Labels.a"), "len(Labels) > 1", `"b" in Labels`, "Labels is null", `exists(k in Labels: k == "error")`, `exists(k, v in Labels: k != "a" and v == "error")`,
		`count(_, v in Labels: v == "error") == 1`, "forall(k, v in Labels: len(k) + len(v) > limit + 3)")},
	{"Meta", "map[string]any", "meta", append(textTests("Meta.a"), "Meta.b > 1", `Meta.a.b == "error"`, "Meta.a == Meta.b", "len(Meta) == 1",
		`"error" in Meta.a`, "Meta.a is null", `Meta.b[0] == "error"`, `exists(k, v in Meta: v.a == "error" or k == "b")`, "exists(x in Meta.b: x > limit)")},
	{"Extra", "any", "extra", append(textTests("Extra"), "Extra > 1", `Extra.a == "error"`, `"error" in Extra`, `exists(x in Extra: x == "error")`,
		"Extra.a.b is not null", "len(Extra.b) > 1", `exists(x in Extra: x.a == "error")`, `exists(x in Extra: "error" in x)`, `exists(k, v in Extra: k == 1 or v == 1)`,
		`count(x in Extra: x != "error") > 1`, "limit in Extra")},
	{"Owner.Name", "string", "name", textTests("Owner.Name")},
	{"Owner.Age", "int", "age", []string{"Owner.Age > 1", "(let o = Owner; o.Age == 1)"}},
	{"Items.Name", "string", "name", append(textTests("Items[0].Name"), `exists(x in Items: x.Name == "error")`, `count(x in Items: x.Name != "") > 1`)},
	{"Items.Age", "int", "age", []string{"max(x in Items: x.Age) > 1", "forall(x in Items: x.Age > 0)",
		"exists(x in Items: x.Age == limit)", "sum(x in Items: x.Age) > 2", "exists(x in Items: x.Age > 0 and exists(y in Items: y.Age > x.Age))"}},
	{"Items.Tags", "[]*string", "tags", []string{`exists(x in Items: "error" in x.Tags)`, `forall(x in Items: exists(y in x.Tags: len(y) > limit))`,
		`count(x in Items: x.Tags is null) == 1`, `exists(x in Items: exists(y in x.Tags: y == x.Tags[0] and y != "error"))`}},
	{"ByKey.Name", "string", "name", textTests("ByKey.a.Name")},
	{"ByKey.Age", "int", "age", []string{"ByKey.b.Age > 0", "exists(_, v in ByKey: v.Age > 1)"}},
}

var containers = [][2]string{{"Owner", "*"}, {"Items", "[]"}, {"ByKey", "map[string]"}}

// structOf returns a struct type of the fields whose names are listed.
func structOf(names []string) string {
	declarations := map[string]string{}
	for _, f := range fields {
		if slices.Contains(names, f.name) {
			dot := strings.Index(f.name, ".") + 1
			declarations[f.name[:dot]] += fmt.Sprintf("%s %s `json:%q`; ", f.name[dot:], f.typ, f.tag)
		}
	}
	for _, c := range containers {
		if inner := declarations[c[0]+"."]; inner != "" {
			declarations[""] += fmt.Sprintf("%s %sstruct{ %s }; ", c[0], c[1], inner)
		}
	}
	return "struct{ " + declarations[""] + " }"
}

// condition returns a random condition, and adds the fields that it reads to read.
func condition(r *rand.Rand, depth int, read *[]string) string {
	if depth == 0 || r.IntN(4) == 0 {
		f := fields[r.IntN(len(fields))]
		*read = append(*read, f.name)
		return f.tests[r.IntN(len(f.tests))]
	}
	forms := []string{"(%s and %s)", "(%s or %s)", "(%s or %s)", "(%s and not (%s))", "((%s) xor (%s))"}
	left, right := condition(r, depth-1, read), condition(r, depth-1, read)
	if left == right { // x xor x is folded, and reads nothing
		return left
	}
	return fmt.Sprintf(forms[r.IntN(len(forms))], left, right)
}

// randomPackage returns the files of a package with n rules and sets, and their test.
func randomPackage(seed uint64, n int) map[string]string {
	r := rand.New(rand.NewPCG(seed, 0))
	var rules, checks strings.Builder
	for i := range n {
		var read []string
		if i%4 > 0 {
			text := condition(r, r.IntN(3), &read)
			fmt.Fprintf(&rules, "rule R%d(r *Row, limit int) json: %s\n\n", i, text)
			fmt.Fprintf(&checks, "oracle.Compare[%s](t, %q, func(d []byte) bool { return R%[3]dJSON(d, 2) }, func(r *Row) bool { return R%[3]d(r, 2) })\n",
				structOf(read), text, i)
			continue
		}
		var text string
		for j := range 3 {
			text += fmt.Sprintf("    N%d: %s\n", j, condition(r, r.IntN(2), &read))
		}
		fmt.Fprintf(&rules, "ruleset S%d(r *Row, limit int) json:\n%s\n", i, text)
		fmt.Fprintf(&checks, `oracle.Compare[%s](t, %q,
	func(d []byte) []S%[3]dRule { first, ok := S%[3]dFirstJSON(d, 2); return S%[3]dAllJSON(listOf(first, ok), d, 2) },
	func(r *Row) []S%[3]dRule { first, ok := S%[3]dFirst(r, 2); return S%[3]dAll(listOf(first, ok), r, 2) })
`, structOf(read), text, i)
	}
	var all []string
	for _, f := range fields {
		all = append(all, f.name)
	}
	return map[string]string{
		"random/rules.expr": rules.String(),
		"random/row.go":     "package random\n\nimport \"time\"\n\n//exprgen:file \"rules.expr\"\n\ntype Row " + structOf(all) + "\n",
		"random/random_test.go": `package random

import (
	"testing"
	"time"

	"github.com/exprgen/exprgen/scratch/oracle"
)

var _ time.Time

func listOf[R any](first R, ok bool) []R {
	if !ok {
		return nil
	}
	return []R{first}
}

func TestRules(t *testing.T) {
` + checks.String() + "}\n",
	}
}
