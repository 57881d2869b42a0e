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

var (
	wordBullet         = regexp.MustCompile(`^[-+*]\s+[\pL-]+$`)
	startsWithJunction = regexp.MustCompile(`^(?i:and|or)\b`)
)

// continuations reports the comment lines that read as more of r's expression.
// Taking one for prose would silently drop a condition.
func continuations(f *rule.File, r *rule.Rule) []diag.Diagnostic {
	var list []diag.Diagnostic
	for _, line := range r.Nearby {
		joined, ok := continued(f, r, line.Source)
		if !ok {
			continue
		}
		// The message names no rule, so a line that fits several is reported once.
		problem := diag.Errorf(diag.Directive, "this line reads as a continuation of a rule, but a directive is one line").
			WithHint("join the lines, or put the expression in a string constant under the directive; if this is prose, reword it")
		if r.Dialect == syntax.Default && usesUnreservedForm(joined, len(r.Text.Source)) {
			// Prose such as "contains name" has always been accepted, and must remain so.
			if !startsWithJunction.MatchString(line.Source) {
				continue
			}
			problem.Severity = diag.Warning
		}
		list = append(list, line.Locate([]diag.Finding{{Span: diag.Span{End: len(line.Source)}, Problem: problem}})...)
	}
	return list
}

// continued reports whether line reads as more of r's expression, and returns the two as one
// tree, or nil if it had no need to parse them. The - bullet that gofmt makes of a leading
// + or * needs no special case, since it parses wherever they do.
func continued(f *rule.File, r *rule.Rule, line string) (syntax.Node, bool) {
	if strings.HasPrefix(line, "&&") || strings.HasPrefix(line, "||") {
		return nil, true
	}
	joined, findings := parser.Parse(r.Dialect, r.Text.Source+"\n"+line)
	if slices.ContainsFunc(findings, diag.Finding.IsError) {
		return nil, false
	}
	// In a rule over a map, any name could be a key. A list item of one word is still more likely to be prose.
	keyed, resolves := readsKeys(r) && !wordBullet.MatchString(line), false
	syntax.Inspect(joined, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok && name.Start > len(r.Text.Source) {
			resolves = resolves || keyed || typecheck.Resolves(f, r, name.Name)
		}
		return !resolves
	})
	return joined, resolves
}

// usesUnreservedForm reports whether the text of n past an offset has a form that is made of
// ordinary words and punctuation, and so may well be prose.
func usesUnreservedForm(n syntax.Node, offset int) (found bool) {
	syntax.Inspect(n, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Binary:
			found = found || n.Op.IsTextTest() && n.OpSpan.Start > offset || n.EachSpan.Start > offset
		case *syntax.Conditional:
			found = found || n.Then.Extent().Start > offset
		case *syntax.Let:
			found = found || n.Name.Start > offset
		case *syntax.Assertion:
			found = found || n.TypeSpan.Start > offset
		}
		return !found
	})
	return found
}

// readsKeys reports whether the bare names of r are keys of a map.
func readsKeys(r *rule.Rule) bool {
	params := r.Params()
	if len(params) == 0 {
		return false
	}
	t := params[0].Type().Underlying()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem().Underlying()
	}
	_, isMap := t.(*types.Map)
	return isMap
}
