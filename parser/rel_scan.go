package parser

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// relToken scans the tokens that Rel reads differently from the other languages.
func (s scanner) relToken(start int, prev token) (token, bool) {
	r, _ := utf8.DecodeRuneInString(s.text[start:])
	switch {
	case r == '.':
		return s.symbol(start), true
	case isDigit(r):
		return s.number(start), true
	case r == '\'':
		return s.char(start), true
	case s.startsName(start):
		return s.qualifiedName(start, prev), true
	case r == ':' && s.startsName(start+1) && !endsOperand(prev):
		end := s.skipWhile(start+1, isNamePart)
		return literal(&syntax.Symbol{Span: diag.Span{Start: start, End: end}, Name: s.text[start+1 : end]}), true
	}
	return token{}, false
}

func (s scanner) startsName(offset int) bool {
	r, _ := utf8.DecodeRuneInString(s.text[offset:])
	return r == '_' || unicode.IsLetter(r)
}

// endsOperand tells the colon of "x in {1}:x" from that of the symbol :x.
func endsOperand(tok token) bool {
	return tok.node != nil || tok.isCloser() || tok.word == "true" || tok.word == "false" || tok.word == "_"
}

// qualifiedName = identifier { ":" identifier } , without spaces. Keywords are case-sensitive.
// After a dot, a keyword that cannot start an operand is a name, as in span.end.
func (s scanner) qualifiedName(start int, prev token) token {
	span := diag.Span{Start: start, End: s.skipWhile(start, isNamePart)}
	if word, ok := s.lang.words[s.source(span)]; ok && (prev.word != "." || s.lang.primaries[word] != nil) {
		return token{Span: span, kind: wordToken, word: word}
	}
	for strings.HasPrefix(s.text[span.End:], ":") && s.startsName(span.End+1) {
		span.End = s.skipWhile(span.End+1, isNamePart)
	}
	return name(span, s.source(span))
}

// char = "'" ( character | escape ) "'" .
func (s scanner) char(start int) token {
	tok := s.escapedString(start)
	text, ok := tok.node.(*syntax.String)
	if !ok {
		return tok
	}
	runes := []rune(text.Value)
	if len(runes) != 1 || !utf8.ValidString(text.Value) {
		return invalid(tok.Span, errorf("%s is not one character", s.excerpt(tok.Span)).WithHint("text goes in double quotes"))
	}
	return literal(&syntax.Char{Span: tok.Span, Value: runes[0]})
}
