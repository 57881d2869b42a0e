package parser

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// bailout is the panic that unwinds from an error to the clause around it.
type bailout struct{}

func errorf(format string, args ...any) diag.Problem {
	return diag.Errorf(diag.Syntax, format, args...)
}

// bail gives up on the current clause. It does not return.
func (p *parser) bail() {
	p.failures++
	panic(bailout{})
}

// fail reports a problem, unless an earlier one may have caused it, and bails.
func (p *parser) fail(span diag.Span, problem diag.Problem) {
	if p.tok.Start > p.suppressedThrough {
		p.findings = append(p.findings, diag.Finding{Span: span, Problem: problem})
	}
	p.bail()
}

// skipToEnd drops the rest of the text, and suppresses any further error.
func (p *parser) skipToEnd() {
	p.tok = token{Span: diag.Span{Start: len(p.text), End: len(p.text)}}
	p.suppressedThrough = len(p.text)
}

// attempt calls parse, and reports whether it finished without bailing.
func (p *parser) attempt(parse func() syntax.Node) (n syntax.Node, ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (bailout{}) {
			panic(r)
		}
	}()
	return parse(), true
}

// clause = operand , up to a logical operator, a comma or the end of its group.
// It is the unit of recovery: an error makes all of it Bad.
func (p *parser) clause() syntax.Node {
	start, depth := p.tok.Start, len(p.groups)
	x, ok := p.attempt(func() syntax.Node {
		x := p.operand(p.lang.clauseLevel)
		if !p.atClauseEnd() {
			p.unexpected("an operator")
		}
		return x
	})
	if ok {
		return x
	}
	p.skipClause(depth)
	return &syntax.Bad{Span: diag.Span{Start: start, End: max(start, p.prev.End)}}
}

// atClauseEnd reports whether the next token ends a clause. In an abandoned group, commas and
// operators do not, so that recovery skips the whole group.
func (p *parser) atClauseEnd() bool {
	if p.tok.kind == endToken || p.tok.isCloser() || slices.Contains(p.lang.clauseEnds, p.tok.word) {
		return true
	}
	if p.group().abandoned || p.group().awaitsAnd && p.tok.word == "and" {
		return false
	}
	in, ok := p.lang.infix[p.tok.word]
	isAwaited := p.tok.kind == wordToken && p.tok.word == p.group().awaited
	return p.tok.word == "," || isAwaited || ok && in.level < p.lang.clauseLevel
}

// skipClause moves to the end of a clause that began inside depth groups.
func (p *parser) skipClause(depth int) {
	failedAt := p.tok.Start
	for p.tok.kind != endToken && (len(p.groups) > depth || !p.atClauseEnd()) {
		p.next()
	}
	p.suppressedThrough = max(p.suppressedThrough, p.tok.Start)
	if _, ok := p.lang.infix[p.tok.word]; ok && p.tok.Start == failedAt {
		// The operator may have been meant as a name, and then no operand follows.
		if next := p.after(p.tok); next.kind != invalidToken {
			p.suppressedThrough = max(p.suppressedThrough, next.Start)
		}
	}
}

// close consumes the bracket that ends the current group.
func (p *parser) close(closer string) {
	g := *p.group()
	switch {
	case g.abandoned:
		p.bail()
	case p.accept(closer):
	case p.tok.kind == endToken:
		problem := errorf("%s is never closed", p.describe(g.opener)).WithHint("add the missing %q", closer)
		if hint := p.lang.advise(p).hint; hint != "" {
			problem.Hint = hint
		}
		p.fail(g.opener.Span, problem)
	case p.tok.isCloser():
		defer p.skipToEnd() // no later bracket can be paired with confidence
		p.fail(p.tok.Span, errorf("expected %q to close %s, found %s", closer, p.describe(g.opener), p.describe(p.tok)))
	default:
		p.unexpected(strconv.Quote(closer))
	}
}

// missingOperand fails at a token that cannot start an operand.
func (p *parser) missingOperand() {
	a := p.lang.advise(p)
	if text := p.source(p.tok.Span); p.tok.kind == wordToken && strings.ContainsFunc(text, unicode.IsLetter) {
		a.hint = text + " is a keyword"
		if p.lang.nameQuote != 0 {
			a.hint += fmt.Sprintf("; if you mean a name, write %c%s%[1]c", p.lang.nameQuote, text)
		}
		next := p.after(p.tok)
		a.spoilsGroup = next.isOpener() && next.Start == p.tok.End
	}
	want := "an expression"
	if p.prev.kind == wordToken {
		want += " after " + p.describe(p.prev)
	}
	p.unexpectedWith(want, a)
}

// unexpected fails at the next token, with the language's advice on it.
func (p *parser) unexpected(want string) { p.unexpectedWith(want, p.lang.advise(p)) }

func (p *parser) unexpectedWith(want string, a advice) {
	if p.tok.kind == invalidToken {
		p.fail(p.tok.finding.Span, p.tok.finding.Problem)
	}
	if a.spoilsGroup {
		p.group().abandoned = true
	}
	span := p.tok.Span
	if p.tok.kind == endToken { // point at the code, not past a trailing comment
		span = diag.Span{Start: p.prev.End, End: p.prev.End}
	}
	problem := errorf("expected %s, found %s", want, p.describe(p.tok))
	problem.Hint, problem.Fix = a.hint, a.fix
	p.fail(span, problem)
}

// describe names a token in a message.
func (s scanner) describe(tok token) string {
	switch tok.kind {
	case endToken:
		return "the end of the rule"
	case literalToken:
		return s.excerpt(tok.Span)
	default:
		return `"` + s.excerpt(tok.Span) + `"`
	}
}

// excerpt returns the text of span, short and on one line.
func (s scanner) excerpt(span diag.Span) string {
	var runes []rune
	for _, r := range s.source(span) {
		if len(runes) == maxExcerptRunes {
			return strings.TrimSpace(string(runes)) + "..."
		}
		if !unicode.IsPrint(r) {
			r = ' '
		}
		runes = append(runes, r)
	}
	return string(runes)
}
