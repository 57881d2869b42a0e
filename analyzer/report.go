package analyzer

import (
	"go/ast"
	"go/token"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/exprgen/exprgen/internal/diag"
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
	text, ok := spell(fix, delimiter(file, pos, end))
	if !ok {
		return nil
	}
	return []analysis.SuggestedFix{{
		Message:   "Write " + fix,
		TextEdits: []analysis.TextEdit{{Pos: pos, End: end, NewText: []byte(text)}},
	}}
}

// delimiter returns what opens the one comment or literal that holds a range, or "".
func delimiter(file *ast.File, pos, end token.Pos) (opening string) {
	for _, group := range file.Comments {
		for _, c := range group.List {
			if c.Pos() <= pos && end <= c.End() {
				return c.Text[:len("//")]
			}
		}
	}
	ast.Inspect(file, func(n ast.Node) bool {
		if n == nil || pos < n.Pos() || n.End() < end {
			return false
		}
		if lit, ok := n.(*ast.BasicLit); ok && lit.Pos() < pos && end < lit.End() {
			opening = lit.Value[:1]
		}
		return true
	})
	return opening
}

// spell returns the Go source that stands for text after an opening delimiter, if any does.
func spell(text, opening string) (source string, ok bool) {
	switch opening {
	case "//":
		return text, strconv.CanBackquote(strings.ReplaceAll(text, "`", ""))
	case "`":
		return text, strconv.CanBackquote(text)
	case `"`:
		quoted := strconv.Quote(text)
		return quoted[1 : len(quoted)-1], true
	}
	return "", false
}
