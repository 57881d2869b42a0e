// Package parser turns the text of a rule into a syntax tree with positions. It knows nothing
// of Go types.
//
// It is a stage of the generator, and works on internal types. To check rules from another
// module, use [github.com/exprgen/exprgen.Check].
//
// There is one precedence-climbing parser, and each dialect is a table that drives it
// (language.go). Every operator has a level: the higher, the tighter it binds. The parser
// reads an operand, then takes each following operator whose level is high enough, and reads
// that operator's right side at a tighter level. So
//
//	a + b * 2 > 7 and ok
//
// is read as (((a + (b * 2)) > 7) and ok).
//
// The unit of error recovery is the clause: the text between logical operators, commas and
// brackets. An error turns its clause into a Bad node, and parsing resumes after the clause
// (recover.go). So a > and b == 1 gives one error, and a tree that still has b == 1.
package parser

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// Parse reads text as an expression of the given dialect; the empty dialect is
// the default language. The node is never nil. If any finding is an error, it
// is or contains a Bad node in place of each part that could not be read.
// Warnings come only with a text that has no errors.
func Parse(dialect syntax.Dialect, text string) (syntax.Node, []diag.Finding) {
	bad := &syntax.Bad{Span: diag.Span{End: len(text)}}
	lang, ok := languages[dialect]
	if !ok {
		return bad, []diag.Finding{{Problem: diag.Errorf(diag.Directive, "unknown dialect %q", dialect)}}
	}
	if finding, found := checkText(text); found {
		return bad, []diag.Finding{finding}
	}
	root, findings := lang.parse(text)
	switch {
	case len(findings) > 0:
		suggestDialect(&findings[0], dialect, text)
	case lang.review != nil:
		findings = lang.review(scanner{lang: lang, text: text}, root)
	}
	return root, findings
}

// parse reads a text that has passed checkText. All its findings are errors.
func (l *language) parse(text string) (syntax.Node, []diag.Finding) {
	p := &parser{scanner: scanner{lang: l, text: text}, groups: []group{{}}, suppressedThrough: -1}
	p.tok = p.after(token{})
	root, ok := p.attempt(p.rule)
	if ok {
		p.checkHeight(root, 0)
	}
	if !ok || p.overLimit {
		return &syntax.Bad{Span: diag.Span{End: len(text)}}, p.findings
	}
	return root, p.findings
}

// parser is the state of one call of Parse.
type parser struct {
	scanner
	prev, tok token   // the last token consumed, and the next
	groups    []group // the whole text, then each open bracket
	nesting   int     // operators that wait for their right operand

	findings          []diag.Finding
	failures          int // errors so far, suppressed ones included
	suppressedThrough int // errors up to this offset are not reported: an earlier one may have caused them
	overLimit         bool

	abstractions map[int]bool // see holdsAbstraction
}

// group is a bracket that has been opened and not yet closed, or the whole text.
type group struct {
	opener    token
	callee    string // the name before the opener, if any
	awaitsAnd bool   // the next "and" belongs to a "between"
	awaited   string // the ":" of a conditional or the ";" of a let, which ends the next expression
	arguments bool   // a comma separates, even where it is otherwise an operator
	abandoned bool   // after an error, nothing up to the closing bracket can be trusted
}

func (p *parser) group() *group { return &p.groups[len(p.groups)-1] }

// rule = ( definitions | expression ) end .
func (p *parser) rule() syntax.Node {
	if p.tok.kind == endToken && p.lang.allowsEmpty {
		return &syntax.Empty{Span: diag.Span{End: len(p.text)}}
	}
	if p.tok.kind == endToken {
		p.fail(diag.Span{End: len(p.text)}, errorf("the rule is empty").WithHint("write a condition, such as age >= 18"))
	}
	var x syntax.Node
	if p.tok.word == "def" {
		x = p.definitions()
	} else {
		x = p.expression(loosest)
	}
	switch {
	case p.tok.isCloser():
		p.fail(p.tok.Span, errorf("unmatched %s", p.describe(p.tok)))
	case p.tok.kind != endToken:
		p.unexpected("an operator")
	case p.group().abandoned:
		return &syntax.Bad{Span: x.Extent()}
	}
	return x
}

// next consumes a token and returns it. It tracks groups here, so that they
// stay right while recovery skips text.
func (p *parser) next() token {
	tok := p.tok
	switch {
	case tok.isOpener():
		g := group{opener: tok}
		if p.prev.kind == nameToken {
			g.callee = p.source(p.prev.Span)
		}
		p.groups = append(p.groups, g)
	case tok.isCloser() && len(p.groups) > 1:
		p.groups = p.groups[:len(p.groups)-1]
	case tok.word == "between" || tok.word == "and":
		p.group().awaitsAnd = tok.word == "between"
	}
	p.prev, p.tok = tok, p.after(tok)
	p.checkDepth(len(p.groups)-1, tok.Span)
	return tok
}

// accept consumes the next token if it is the given keyword or symbol.
func (p *parser) accept(word string) bool {
	if p.tok.word != word {
		return false
	}
	p.next()
	return true
}

// since returns the span from the start of first to the last token consumed.
func (p *parser) since(first diag.Span) diag.Span { return first.To(p.prev.Span) }
