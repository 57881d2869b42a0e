package compile

import (
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
	"github.com/exprgen/exprgen/typecheck"
)

var wordBullet = regexp.MustCompile(`^[-+*]\s+[\pL-]+$`)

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

// continues reports whether a comment line reads as more of r's expression. gofmt turns
// a leading + or * into a - bullet. That needs no special case, since - parses wherever they do.
func continues(f *rule.File, r *rule.Rule, line string) bool {
	if strings.HasPrefix(line, "&&") || strings.HasPrefix(line, "||") {
		return true
	}
	joined, findings := parser.Parse(r.Dialect, r.Text.Source+"\n"+line)
	if slices.ContainsFunc(findings, diag.Finding.IsError) {
		return false
	}
	// In a rule over a map, any name could be a key. A list item of one word is still more likely to be prose.
	keyed, resolves := readsKeys(r) && !wordBullet.MatchString(line), false
	syntax.Inspect(joined, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok && name.Start > len(r.Text.Source) {
			resolves = resolves || keyed || typecheck.Resolves(f, r, name.Name)
		}
		return !resolves
	})
	return resolves
}

// readsKeys reports whether the bare names of r are keys of a map.
func readsKeys(r *rule.Rule) bool {
	signature := r.Func.Signature()
	row := signature.Recv()
	if row == nil && signature.Params().Len() > 0 {
		row = signature.Params().At(0)
	}
	if row == nil {
		return false
	}
	t := row.Type().Underlying()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem().Underlying()
	}
	_, isMap := t.(*types.Map)
	return isMap
}
