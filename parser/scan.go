package parser

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

type tokenKind int

const (
	endToken     tokenKind = iota
	wordToken              // a keyword or a symbol
	nameToken              // node is a *syntax.Name
	literalToken           // node is its value
	invalidToken           // finding says why
)

type token struct {
	diag.Span
	kind    tokenKind
	word    string
	node    syntax.Node
	finding *diag.Finding
}

// Rel's "if" and "end" pair up as brackets do.
func (t token) isOpener() bool {
	return t.word == "(" || t.word == "[" || t.word == "{" || t.word == "if"
}
func (t token) isCloser() bool {
	return t.word == ")" || t.word == "]" || t.word == "}" || t.word == "end"
}

func literal(n syntax.Node) token { return token{Span: n.Extent(), kind: literalToken, node: n} }

func name(span diag.Span, text string) token {
	return token{Span: span, kind: nameToken, node: &syntax.Name{Span: span, Name: text}}
}

func invalid(span diag.Span, problem diag.Problem) token {
	return token{Span: span, kind: invalidToken, finding: &diag.Finding{Span: span, Problem: problem}}
}

// scanner splits text into tokens. It keeps no position and reports nothing, so
// the parser can look ahead freely.
type scanner struct {
	lang *language
	text string
}

// maxSymbolBytes is the length of the longest symbol of any language.
const maxSymbolBytes = 3

func (s scanner) source(span diag.Span) string { return s.text[span.Start:span.End] }

// spelling returns the text of tok in lower case. A name in backticks keeps them, and so is no word.
func (s scanner) spelling(tok token) string { return lowerASCII(s.source(tok.Span)) }

// after returns the token that follows prev.
func (s scanner) after(prev token) token {
	start := s.skipBlank(prev.End)
	if s.lang.scanOwn != nil {
		if tok, ok := s.lang.scanOwn(s, start, prev); ok {
			return tok
		}
	}
	rest := s.text[start:]
	r, _ := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return token{Span: diag.Span{Start: start, End: start}}
	case s.lang.blockComments && strings.HasPrefix(rest, "/*"):
		return s.unterminated(start, "/*", errorf("unterminated comment").WithHint("close it with */"))
	case isDigit(r) && prev.word == ".":
		return s.dottedIndex(start)
	case isDigit(r), startsFraction(rest) && !takesSuffixAt(prev, start):
		return s.number(start)
	case strings.ContainsRune(s.lang.quotes, r):
		return s.escapedString(start)
	case s.startsRawString(rest):
		return s.rawString(start)
	case r == s.lang.nameQuote:
		return s.quotedName(start)
	case strings.ContainsRune(curlyQuotes, r):
		return s.curlyString(start)
	case r == '_' || unicode.IsLetter(r):
		return s.identifier(start, prev)
	}
	return s.symbol(start)
}

// takesSuffixAt reports whether prev is an operand that ends at offset. That tells the dot of
// the index eggs.2 from that of the number .2.
func takesSuffixAt(prev token, offset int) bool {
	return prev.End == offset && (prev.node != nil || prev.isCloser())
}

// skipBlank passes spaces and comments. It stops at a comment that never ends.
func (s scanner) skipBlank(offset int) int {
	for {
		offset = s.skipWhile(offset, unicode.IsSpace)
		length := s.commentLength(s.text[offset:])
		if length == 0 {
			return offset
		}
		offset += length
	}
}

func (s scanner) commentLength(rest string) int {
	for _, marker := range s.lang.lineComments {
		if strings.HasPrefix(rest, marker) {
			line, _, _ := strings.Cut(rest, "\n")
			return len(line)
		}
	}
	if body, ok := strings.CutPrefix(rest, "/*"); ok && s.lang.blockComments {
		if _, tail, closed := strings.Cut(body, "*/"); closed {
			return len(rest) - len(tail)
		}
	}
	return 0
}

func (s scanner) skipWhile(offset int, accept func(rune) bool) int {
	return len(s.text) - len(strings.TrimLeftFunc(s.text[offset:], accept))
}

// unterminated marks the opener, and takes all remaining text: there is no
// telling where code resumes.
func (s scanner) unterminated(start int, opener string, problem diag.Problem) token {
	tok := invalid(diag.Span{Start: start, End: start + len(opener)}, problem)
	tok.End = len(s.text)
	return tok
}

func (s scanner) identifier(start int, prev token) token {
	span := diag.Span{Start: start, End: s.skipWhile(start, isNamePart)}
	if word, ok := s.lang.words[lowerASCII(s.source(span))]; ok && prev.word != "." {
		return token{Span: span, kind: wordToken, word: word}
	}
	return name(span, s.source(span))
}

func (s scanner) symbol(start int) token {
	if special := s.lang.specialName; special != "" && strings.HasPrefix(s.text[start:], special) {
		if end := start + len(special); s.skipWhile(end, isNamePart) == end {
			return name(diag.Span{Start: start, End: end}, special)
		}
	}
	for end := min(start+maxSymbolBytes, len(s.text)); end > start; end-- {
		if word, ok := s.lang.words[s.text[start:end]]; ok {
			return token{Span: diag.Span{Start: start, End: end}, kind: wordToken, word: word}
		}
	}
	r, size := utf8.DecodeRuneInString(s.text[start:])
	problem := errorf("unexpected character %#U", r)
	problem.Hint = s.lang.characterHints[r]
	return invalid(diag.Span{Start: start, End: start + size}, problem)
}

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func isNamePart(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// lowerASCII folds case for keywords. Full folding would let İ pass for i.
func lowerASCII(text string) string {
	return strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf {
			return unicode.ToLower(r)
		}
		return r
	}, text)
}
