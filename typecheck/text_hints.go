package typecheck

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// subjectHint says what to write for a left operand that is no text.
func (c *checker) subjectHint(n *syntax.Binary, subject operand) string {
	if !isCollection(subject) {
		return c.conversionHint(lower.KindText, subject)
	}
	x, y, v := c.source(n.X), c.source(n.Y), unusedName(n)
	var spelling string
	switch {
	case n.Op == syntax.Contains && n.Each == "":
		spelling = fmt.Sprintf("%s in %s", y, x)
	case n.Op == syntax.Contains && n.Each == syntax.Any:
		spelling = fmt.Sprintf("exists(%s in %s: %[1]s in %[3]s)", v, y, x)
	case n.Op == syntax.Contains:
		spelling = fmt.Sprintf("forall(%s in %s: %[1]s in %[3]s)", v, y, x)
	case n.Op == syntax.IContains && n.Each == "":
		spelling = fmt.Sprintf("%s iequals any %s", y, x)
	default:
		spelling = fmt.Sprintf("exists(%s in %s: %[1]s %[3]s %[4]s)", v, x, strings.TrimSpace(string(n.Op)+" "+string(n.Each)), y)
	}
	if c.isNegated(n) {
		spelling = "not (" + spelling + ")"
	}
	return "write " + spelling
}

// unusedName returns a name for a variable that hides none of those in n.
func unusedName(n syntax.Node) string {
	used := map[string]bool{}
	syntax.Inspect(n, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			used[name.Name] = true
		}
		return true
	})
	name := "x"
	for i := 2; used[name]; i++ {
		name = fmt.Sprint("x", i)
	}
	return name
}

// throughOperator returns the source of n up to the end of its operator, and so with any "not".
func (c *checker) throughOperator(n *syntax.Binary) string {
	return c.rule.Text.Source[n.Start:n.OpSpan.End]
}

// substringHint says what to write for the test x in y, where y is a text.
func (c *checker) substringHint(test syntax.Node, x, y operand) string {
	operator := "contains"
	if n, ok := test.(*syntax.Binary); ok && c.isNegated(n) {
		operator = "not contains"
	}
	return fmt.Sprintf("for a substring write %s %s %s", c.text(y.Node), operator, c.text(x.Node))
}

// isNegated reports whether n is written as x not contains y, x not in y or x ∉ y.
func (c *checker) isNegated(n *syntax.Binary) bool {
	operator := strings.ToLower(c.rule.Text.Source[n.X.Extent().End:n.OpSpan.End])
	return slices.ContainsFunc(strings.Fields(operator), func(word string) bool { return word == "not" || word == "∉" })
}

// soughtHint says what to write for a right operand that is no text.
func (c *checker) soughtHint(n *syntax.Binary, sought operand) string {
	switch {
	case n.Each == "" && isCollection(sought):
		return fmt.Sprintf("write %s any %s, or the same with all", c.throughOperator(n), c.source(n.Y))
	case sought.IsElement:
		return ""
	case sought.IsBareConst():
		return "put it in quotes"
	}
	return c.conversionHint(lower.KindText, sought)
}

func noHint() string { return "" }
