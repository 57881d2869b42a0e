package rule

import (
	"go/token"
	"regexp"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
)

// Text is an expression as the parser reads it, with a map back to positions in its file.
type Text struct {
	Source string

	// Position maps an offset in Source, up to its length, to the place where
	// that byte was written. Escapes and concatenation make this irregular.
	Position func(offset int) token.Position
}

// Locate places findings about the text in its file.
func (t Text) Locate(findings []diag.Finding) []diag.Diagnostic {
	located := make([]diag.Diagnostic, len(findings))
	for i, f := range findings {
		located[i] = diag.Diagnostic{Pos: t.Position(f.Start), End: t.Position(f.End), Problem: f.Problem}
	}
	return located
}

// MaxQuoted is how many bytes of a rule a message repeats.
const MaxQuoted = 60

var lineBreak = regexp.MustCompile(`\s*\n\s*`)

// Excerpt returns a part of the text on one line, cut short after limit bytes.
func (t Text) Excerpt(span diag.Span, limit int) string {
	part := t.Source[span.Start:span.End]
	if len(part) > limit {
		part = strings.ToValidUTF8(part[:limit], "") + "..."
	}
	if strings.Contains(part, "\n") {
		part = lineBreak.ReplaceAllString(part, " ")
	}
	return part
}
