package milvus

import (
	"strconv"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// pattern checks a like.
func (s server) pattern(n *syntax.Binary) {
	literal, isString := syntax.Unparen(n.Y).(*syntax.String)
	fits := s.columnAndConstants(n, n.X, n.Y)
	switch {
	case isString && n.Y != syntax.Node(literal):
		s.refused(n.Y, s.Text(literal), "the server takes a pattern only without parentheses")
	case !fits || s.Gaps().HasVerb(n.Y):
	case !isString:
		s.refused(n.Y, "", "the server only takes a string literal as a pattern")
	case keepsBackslash(literal.Value):
		s.differs(n, s.withoutPattern(n, literal.Value), "the server keeps a backslash of this pattern as a character")
	}
}

var escapedWildcards = strings.NewReplacer(`\%`, "", `\_`, "")

// keepsBackslash reports whether a server takes a backslash for itself, where here it escapes.
// The server first strips % from both ends, escaped or not. If no wildcard is left, it searches
// for the rest as plain text, in which a backslash only escapes a wildcard.
func keepsBackslash(pattern string) bool {
	rest := escapedWildcards.Replace(strings.Trim(pattern, "%"))
	return !strings.ContainsAny(rest, "%_") && strings.Contains(rest, `\`)
}

// withoutPattern returns a test that means what a like does and has no pattern, or "".
func (s server) withoutPattern(n *syntax.Binary, pattern string) string {
	parts, _ := ir.LikePattern{Text: pattern}.Parts()
	negation := s.parents[n]
	if len(parts) == 0 || parts[0].Wildcard != 0 || negation != nil && isNotIn(negation) {
		return ""
	}
	text := strconv.Quote(parts[0].Literal)
	switch _, followsNot := negation.(*syntax.Unary); {
	case len(parts) == 1 && followsNot:
		return "(" + s.Text(n.X) + " == " + text + ")"
	case len(parts) == 1:
		return s.Text(n.X) + " == " + text
	case len(parts) == 2 && parts[1].Wildcard == '%' && s.isStringColumn(bare(n.X)):
		return "starts_with(" + s.Text(n.X) + ", " + text + ")"
	}
	return ""
}
