package analyzer

import (
	"go/ast"
	"go/token"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/splice"
)

func (u *unit) report(d diag.Diagnostic) {
	file := u.named[d.Pos.Filename]
	out := analysis.Diagnostic{Pos: file.FileStart + token.Pos(d.Pos.Offset), Category: string(d.Code), Message: d.Message}
	if d.Hint != "" {
		out.Message += " (" + d.Hint + ")"
	}
	// A text that is joined from constants can end in another file, or before its start.
	if d.End.Filename == d.Pos.Filename && d.End.Offset >= d.Pos.Offset {
		out.End = file.FileStart + token.Pos(d.End.Offset)
		out.SuggestedFixes = u.fixes(file, out.Pos, out.End, d.Fix)
	}
	u.pass.Report(out)
}

// fixes suggests no edit to a generated file, such as cgo's copy of the user's.
func (u *unit) fixes(file *ast.File, pos, end token.Pos, fix string) []analysis.SuggestedFix {
	if fix == "" || ast.IsGenerated(file) {
		return nil
	}
	marked := string(u.Source[file][pos-file.FileStart : end-file.FileStart])
	if strings.Contains(marked+fix, "%") { // the text may be a format
		return nil
	}
	text, ok := splice.At(u.Source[file], int(pos-file.FileStart), int(end-file.FileStart)).Spell(fix)
	if !ok {
		return nil
	}
	return []analysis.SuggestedFix{{
		Message:   "Write " + fix,
		TextEdits: []analysis.TextEdit{{Pos: pos, End: end, NewText: []byte(text)}},
	}}
}
