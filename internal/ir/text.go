package ir

import (
	"strings"

	"github.com/exprgen/exprgen/runtime/text"
)

// textTests gives the meaning of each builtin that tests a text against another.
var textTests = map[*Builtin]func(s, t string) bool{
	TextContains:      strings.Contains,
	TextHasPrefix:     strings.HasPrefix,
	TextHasSuffix:     strings.HasSuffix,
	TextContainsFold:  text.ContainsFold,
	TextHasPrefixFold: text.HasPrefixFold,
	TextHasSuffixFold: text.HasSuffixFold,
	TextEqualFold:     strings.EqualFold,
}

// TestText returns the condition that the texts s and t pass a test such as TextContains.
func TestText(test *Builtin, s, t *Expr) *Expr {
	s, t = Convert(s, StringType), Convert(t, StringType)
	subject, subjectIsKnown := s.Text()
	sought, soughtIsKnown := t.Text()
	switch {
	case subjectIsKnown && soughtIsKnown:
		return Bool(textTests[test](subject, sought))
	case soughtIsKnown && sought == "" && test == TextEqualFold:
		return Compare(OpEq, s, t)
	case soughtIsKnown && sought == "":
		return NotNull(s)
	}
	return Holds(test.Of(s, t))
}
