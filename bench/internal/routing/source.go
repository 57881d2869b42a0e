package routing

import (
	"fmt"
	"strings"
)

// Condition returns the rule in the syntax that Go, expr and exprgen share, with prefix before each field.
// The most selective test comes first, which suits whatever tries rules one by one.
func (r *Rule) Condition(prefix string) string {
	var tests []string
	if r.Service != "" {
		tests = append(tests, fmt.Sprintf("Service == %q", r.Service))
	}
	if r.Region != "" {
		tests = append(tests, fmt.Sprintf("Region == %q", r.Region))
	}
	if r.Status != 0 {
		tests = append(tests, fmt.Sprint("Status == ", r.Status))
	}
	tests = append(tests, fmt.Sprint("Latency >= ", r.Low), fmt.Sprint("Latency < ", r.High))
	return prefix + strings.Join(tests, " && "+prefix)
}

// RuleFile returns the rules as the set Route.
func RuleFile(rules []Rule) string {
	var b strings.Builder
	b.WriteString("#exprgen:allow shadowed\nruleset Route(e *Event):\n")
	for i, r := range rules {
		fmt.Fprintf(&b, "    R%d: %s\n", i+1, r.Condition(""))
	}
	return b.String()
}

// Ifs returns the rules as the Go function ByHand.
func Ifs(rules []Rule) string {
	var b strings.Builder
	b.WriteString("// ByHand is RouteAll as one if for each rule.\nfunc ByHand(dst []int, e *Event) []int {\n")
	for i, r := range rules {
		fmt.Fprintf(&b, "\tif %s {\n\t\tdst = append(dst, %d)\n\t}\n", r.Condition("e."), i+1)
	}
	return b.String() + "\treturn dst\n}\n"
}
