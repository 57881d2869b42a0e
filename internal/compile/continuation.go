package compile

import (
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/rule"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
	"github.com/exprgen/exprgen/typecheck"
)

// continuations reports the comment lines that read as more of r's expression.
// Taking one for prose would silently drop a condition.
func continuations(f *rule.File, r *rule.Rule) []diag.Diagnostic {
	var list []diag.Diagnostic
	for _, line := range r.Nearby {
		if continues(f, r, line.Source) {
			// The message names no rule, so a line that fits several is reported once.
			problem := diag.Errorf(diag.Directive, "this line reads as a continuation of a rule, but a directive is one line").
				WithHint("join the lines, or put the expression in a string constant under the directive; if this is prose, reword it")
			list = append(list, line.Locate([]diag.Finding{{Span: diag.Span{End: len(line.Source)}, Problem: problem}})...)
		}
	}
	return list
}

// continues needs no special case for the - bullet that gofmt makes of a leading
// + or *, since that parses wherever they do.
func continues(f *rule.File, r *rule.Rule, line string) bool {
	if strings.HasPrefix(line, "&&") || strings.HasPrefix(line, "||") {
		return true
	}
	joined, findings := parser.Parse(r.Dialect, r.Text.Source+"\n"+line)
	if slices.ContainsFunc(findings, diag.Finding.IsError) {
		return false
	}
	resolves := false
	syntax.Inspect(joined, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok && name.Start > len(r.Text.Source) {
			resolves = resolves || typecheck.Resolves(f, r, name.Name)
		}
		return !resolves
	})
	return resolves
}
