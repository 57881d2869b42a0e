package typecheck

import (
	"fmt"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// subjectHint says what to write for a left operand that is no text.
func (c *checker) subjectHint(n *syntax.Binary, subject operand) string {
	if !isCollection(subject) {
		return c.conversionHint(lower.KindText, subject)
	}
	x, y := c.source(n.X), c.source(n.Y)
	var spelling string
	switch {
	case n.Op == syntax.Contains && n.Each == "":
		spelling = fmt.Sprintf("%s in %s", y, x)
	case n.Op == syntax.Contains && n.Each == syntax.Any:
		spelling = fmt.Sprintf("exists(x in %s: x in %s)", y, x)
	case n.Op == syntax.Contains:
		spelling = fmt.Sprintf("forall(x in %s: x in %s)", y, x)
	case n.Op == syntax.IContains && n.Each == "":
		spelling = fmt.Sprintf("%s iequals any %s", y, x)
	default:
		spelling = fmt.Sprintf("exists(x in %s: x %s %s)", x, strings.TrimSpace(string(n.Op)+" "+string(n.Each)), y)
	}
	if isNegated := strings.EqualFold(c.lastWordBefore(n.OpSpan), "not"); isNegated {
		spelling = "not (" + spelling + ")"
	}
	return "write " + spelling
}

func (c *checker) lastWordBefore(span diag.Span) string {
	words := strings.Fields(c.rule.Text.Source[:span.Start])
	return words[len(words)-1] // an operator has an operand before it
}

// soughtHint says what to write for a right operand that is no text.
func (c *checker) soughtHint(n *syntax.Binary, sought operand) string {
	switch {
	case n.Each == "" && isCollection(sought):
		return fmt.Sprintf("write %s any %s, or the same with all", c.rule.Text.Source[n.Start:n.OpSpan.End], c.source(n.Y))
	case sought.IsElement:
		return ""
	case sought.IsBareConst():
		return "put it in quotes"
	}
	return c.conversionHint(lower.KindText, sought)
}
