package compile

import (
	"go/token"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// allowance permits a warning on one line.
type allowance struct {
	file string
	line int
	code diag.Code
}

// withoutAllowed drops the warnings that //exprgen:allow names, on the lines
// where their rule and its text are written.
func withoutAllowed(problems []diag.Diagnostic, files []*rule.File) []diag.Diagnostic {
	allowed := map[allowance]bool{}
	for _, f := range files {
		for _, r := range f.AllRules() {
			for _, code := range r.Allow {
				for _, pos := range lines(r) {
					allowed[allowance{pos.Filename, pos.Line, code}] = true
				}
			}
		}
	}
	return slices.DeleteFunc(problems, func(d diag.Diagnostic) bool {
		return !d.IsError() && allowed[allowance{d.Pos.Filename, d.Pos.Line, d.Code}]
	})
}

// lines returns a position on each line that holds a part of r.
func lines(r *rule.Rule) []token.Position {
	list := []token.Position{r.Pos}
	for offset := range len(r.Text.Source) {
		if pos, last := r.Text.Position(offset), list[len(list)-1]; pos.Line != last.Line || pos.Filename != last.Filename {
			list = append(list, pos)
		}
	}
	return list
}
