package parser

import (
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

const (
	// maxDepth bounds nesting and the height of the tree, because the parser and
	// every later pass recurse.
	maxDepth = 1000

	// maxTextBytes bounds the memory that one tree can take.
	maxTextBytes = 16 << 20

	// maxNumberBytes bounds conversion, which is quadratic. It leaves room for
	// the exact decimal form of any float64.
	maxNumberBytes = 2000

	// maxExcerptRunes keeps a message that quotes the rule on one line.
	maxExcerptRunes = 40
)

// checkText finds what makes text unreadable in any language.
func checkText(text string) (diag.Finding, bool) {
	if len(text) > maxTextBytes {
		return diag.Finding{Problem: diag.Errorf(diag.Limit, "the rule is longer than %d MiB", maxTextBytes>>20)}, true
	}
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == 0 || r == utf8.RuneError && size == 1 {
			problem := errorf("invalid UTF-8 (byte %#02x)", text[i])
			if r == 0 {
				problem = errorf("NUL character in the rule")
			}
			problem = problem.WithHint(`save the file as UTF-8; inside a string, write this byte as \x%02x`, text[i])
			return diag.Finding{Span: diag.Span{Start: i, End: i + 1}, Problem: problem}, true
		}
		i += size
	}
	return diag.Finding{}, false
}

// checkDepth ends the parse if depth is past the limit.
func (p *parser) checkDepth(depth int, at diag.Span) {
	if depth <= maxDepth || p.overLimit {
		return
	}
	p.overLimit = true
	problem := diag.Errorf(diag.Limit, "the expression is nested more than %d levels deep", maxDepth)
	p.findings = append(p.findings, diag.Finding{Span: at, Problem: problem.WithHint("split it into smaller rules")})
	p.skipToEnd()
}

// checkHeight limits the height of the finished tree. Nesting and chains of operators are each
// limited while parsing, but their heights add up.
func (p *parser) checkHeight(n syntax.Node, depth int) {
	start := n.Extent().Start
	p.checkDepth(depth, diag.Span{Start: start, End: start})
	for _, child := range syntax.Children(n) {
		if p.overLimit {
			return
		}
		p.checkHeight(child, depth+1)
	}
}
