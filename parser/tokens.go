package parser

import (
	"strings"
	"unicode"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// Tokens splits text, which need not be a whole expression. A word that is not reserved, such as
// contains, is a keyword where it stands as one.
func Tokens(dialect syntax.Dialect, text string) (tokens []syntax.Token) {
	p := &parser{scanner: scanner{lang: languages[dialect], text: text}}
	last := syntax.Token{Word: "("} // but for comments and for the not of "x not contains y"
	for p.tok = p.after(p.prev); ; p.prev, p.tok = p.tok, p.after(p.tok) {
		tokens = append(tokens, p.commentsBetween(p.prev.End, p.tok.Start)...)
		if p.tok.kind == endToken {
			return tokens
		}
		t := p.classify(last)
		if tokens = append(tokens, t); t.Word != "not" {
			last = t
		}
	}
}

func (s scanner) commentsBetween(start, end int) (comments []syntax.Token) {
	for start = s.skipWhile(start, unicode.IsSpace); start < end; start = s.skipWhile(start, unicode.IsSpace) {
		span := diag.Span{Start: start, End: start + s.commentLength(s.text[start:])}
		comments, start = append(comments, syntax.Token{Span: span, Kind: syntax.CommentToken}), span.End
	}
	return comments
}

// classify describes p.tok.
func (p *parser) classify(last syntax.Token) syntax.Token {
	t := syntax.Token{Span: p.tok.Span, Word: p.tok.word}
	switch p.tok.node.(type) {
	case *syntax.Name:
		if t.Kind = syntax.NameToken; p.isUnreservedKeyword(last) {
			t.Kind, t.Word = syntax.KeywordToken, p.spelling(p.tok)
		}
	case *syntax.String, *syntax.Char, *syntax.Symbol:
		t.Kind = syntax.StringToken
	case nil:
		if p.tok.kind == wordToken && strings.ContainsFunc(p.source(t.Span), unicode.IsLetter) {
			t.Kind = syntax.KeywordToken
		} else if p.tok.kind == wordToken {
			t.Kind = syntax.SymbolToken
		}
	default:
		t.Kind = syntax.NumberToken
	}
	return t
}

func (p *parser) isUnreservedKeyword(last syntax.Token) bool {
	word, next := p.spelling(p.tok), p.after(p.tok)
	_, isOperator := p.lang.unreservedInfix[word]
	_, isQuantifier := p.lang.quantifiers[word]
	isEach := (word == string(syntax.Any) || word == string(syntax.All)) && startsOperand(next)
	switch lastOp := p.lang.unreservedInfix[last.Word].op; {
	case last.Word == ".":
		return false
	case last.EndsOperand():
		return isOperator
	case lastOp != "" || p.lang.unreservedInfix != nil && p.lang.infix[last.Word].op.IsPatternTest():
		return isEach
	}
	afterVariable := p.after(p.after(next)).word
	return p.atLet() || isQuantifier && next.word == "(" && (afterVariable == "in" || afterVariable == ",")
}
