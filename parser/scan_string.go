package parser

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// curlyQuotes are what word processors and gofmt make of straight quotes.
const curlyQuotes = "“”‘’„"

// string = quote { char | escape } quote .
func (s scanner) escapedString(start int) token {
	quote := s.text[start]
	for i := start + 1; i < len(s.text) && s.text[i] != '\n'; i++ {
		switch s.text[i] {
		case '\\':
			i++
		case quote:
			return s.unescape(diag.Span{Start: start, End: i + 1})
		}
	}
	problem := errorf("unterminated string").WithHint("close it with %c on the same line", quote)
	if line, _, _ := strings.Cut(s.text[start:], "\n"); strings.ContainsAny(line, curlyQuotes) {
		problem.Hint += "; a curly quote does not close it"
	}
	return s.unterminated(start, string(quote), problem)
}

// unescape resolves Go's escapes. Either quote may be escaped in any string.
func (s scanner) unescape(span diag.Span) token {
	var value []byte
	for rest := s.text[span.Start+1 : span.End-1]; rest != ""; {
		if strings.HasPrefix(rest, `\"`) || strings.HasPrefix(rest, `\'`) {
			rest = rest[1:]
		}
		r, multibyte, tail, err := strconv.UnquoteChar(rest, 0)
		switch {
		case err != nil:
			return s.badEscape(span, span.End-1-len(rest))
		case multibyte:
			value = utf8.AppendRune(value, r)
		default:
			value = append(value, byte(r))
		}
		rest = tail
	}
	return literal(&syntax.String{Span: span, Value: string(value)})
}

func (s scanner) badEscape(str diag.Span, backslash int) token {
	_, size := utf8.DecodeRuneInString(s.text[backslash+1:])
	escape := diag.Span{Start: backslash, End: backslash + 1 + size}
	problem := errorf("invalid escape sequence %s", s.excerpt(escape))
	if s.lang.rawPrefix != "" {
		problem = problem.WithHint(`write \\ for a backslash, or use a raw string: %s"..."`, s.lang.rawPrefix)
	} else {
		problem = problem.WithHint(`double the backslash to keep it, as in "\%s"`, s.excerpt(escape))
	}
	tok := invalid(escape, problem)
	tok.Span = str
	return tok
}

func (s scanner) startsRawString(rest string) bool {
	body, ok := strings.CutPrefix(rest, s.lang.rawPrefix)
	return ok && body != "" && strings.IndexByte(s.lang.quotes, body[0]) >= 0
}

// rawString = rawPrefix quote { char } quote .
func (s scanner) rawString(start int) token {
	bodyStart := start + len(s.lang.rawPrefix) + 1
	quote := s.text[bodyStart-1 : bodyStart]
	body, _, closed := strings.Cut(s.text[bodyStart:], quote)
	if !closed {
		return s.unterminated(start, s.text[start:bodyStart], errorf("unterminated string").WithHint("close it with %s", quote))
	}
	// As in Go, the value does not depend on a file's line endings.
	value := strings.ReplaceAll(body, "\r\n", "\n")
	return literal(&syntax.String{Span: diag.Span{Start: start, End: bodyStart + len(body) + 1}, Value: value})
}

// quotedName = nameQuote char { char } nameQuote .
func (s scanner) quotedName(start int) token {
	quote := string(s.lang.nameQuote)
	body, _, closed := strings.Cut(s.text[start+len(quote):], quote)
	span := diag.Span{Start: start, End: start + len(body) + 2*len(quote)}
	switch {
	case !closed || strings.Contains(body, "\n"):
		return s.unterminated(start, quote, errorf("unterminated quoted name").WithHint("close it with %s on the same line", quote))
	case body == "":
		return invalid(span, errorf("empty quoted name").WithHint(`backticks quote a name; the empty string is ""`))
	}
	return name(span, body)
}

// curlyString takes what was meant as one string, so that it is one error.
func (s scanner) curlyString(start int) token {
	r, size := utf8.DecodeRuneInString(s.text[start:])
	problem := errorf("curly quote %c used as a quote", r).
		WithHint(`use straight quotes; gofmt turns '' in a comment into ”, so write the empty string as ""`)
	closers := `“”"`
	if r == '‘' || r == '’' {
		closers = `‘’'`
	}
	body := s.text[start+size:]
	length := strings.IndexAny(body, closers)
	if length < 0 || r == '”' { // gofmt's ” stands alone
		return s.unterminated(start, string(r), problem)
	}
	_, closerSize := utf8.DecodeRuneInString(body[length:])
	problem.Hint = `use straight quotes: " or '`
	problem.Fix = strconv.Quote(body[:length])
	return invalid(diag.Span{Start: start, End: start + size + length + closerSize}, problem)
}
