package proptest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// FurtherFile starts a file beside that of Source, whose rules can call this package too.
const FurtherFile = "package p\n\nimport \"github.com/exprgen/exprgen/test/proptest\"\n\nvar _ proptest.Row\n\n"

// Source returns a file of package p that declares the rules as R0, R1 and so on.
func Source(rules []*Node) string {
	var out strings.Builder
	out.WriteString("package p\n\nimport \"github.com/exprgen/exprgen/test/proptest\"\n\ntype Row = proptest.Row\n\n")
	for i, rule := range rules {
		fmt.Fprintf(&out, "//exprgen:rule R%d(%s *Row): %s\n\n", i, rowName, rule)
	}
	return out.String()
}

// BranchlessSource returns a further file of that package, which declares the rules with that option as B0, B1 and so on.
func BranchlessSource(rules []*Node) string {
	var out strings.Builder
	out.WriteString(FurtherFile)
	for i, rule := range rules {
		fmt.Fprintf(&out, "//exprgen:rule B%d(%s *Row) branchless: %s\n\n", i, rowName, rule)
	}
	return out.String()
}

// Check compares each predicate with its rule on every row: its answer, its calls, and that it does not allocate.
func Check(t *testing.T, rules []*Node, predicates []func(*Row) bool, rows []*Row) {
	t.Helper()
	evaluators := make([]*Evaluator, len(rows))
	for i, row := range rows {
		evaluators[i] = NewEvaluator(row)
	}
	for i, rule := range rules {
		for j, row := range rows {
			want, wantCalls := evaluators[j].Eval(rule)
			calls = calls[:0]
			if got := predicates[i](row); got != want || !slices.Equal(calls, wantCalls) {
				t.Errorf("R%d: %s\nrow %d:%s\ngot %v with calls %v, want %v with calls %v",
					i, rule, j, evaluators[j].describe(rule), got, calls, want, wantCalls)
				break
			}
		}
		if !rule.has(mayAllocate) && allocates(predicates[i], rows) {
			t.Errorf("R%d allocates: %s", i, rule)
		}
	}
}

func allocates(predicate func(*Row) bool, rows []*Row) bool {
	const runs = 3 // the average rounds a stray allocation of the Go runtime down to none
	return testing.AllocsPerRun(runs, func() {
		for _, row := range rows {
			calls = calls[:0]
			predicate(row)
		}
	}) > 0
}

// mayAllocate reports whether n is a regular expression or an iterator, which alone are allowed to.
func mayAllocate(n *Node) bool { return strings.Contains(n.Op, "matches") || n.Op == "iterator" }

// describe shows the fields of the row that a rule names.
func (e *Evaluator) describe(rule *Node) string {
	row, ok := e.vars[rowName].(map[string]any)
	if !ok {
		return " nil"
	}
	names := regexp.MustCompile(`\w+`).FindAllString(rule.String(), -1)
	slices.Sort(names)
	var out strings.Builder
	for _, name := range slices.Compact(names) {
		if value, ok := row[name]; ok {
			fmt.Fprintf(&out, " %s=%q", name, fmt.Sprint(value))
		}
	}
	return out.String()
}
