package rule

import (
	"go/token"

	"github.com/exprgen/exprgen/internal/diag"
)

// Text is an expression as the parser reads it, and the way back to its file.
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
