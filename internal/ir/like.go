package ir

import (
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"
)

// LikePattern is the pattern of like or ilike: % is any text, _ is any one
// character, and a backslash makes the next character stand for itself.
type LikePattern struct {
	Text       string
	IgnoreCase bool
}

// Like returns the condition that all of the string x fits a valid pattern.
func Like(x *Expr, pattern LikePattern) *Expr {
	return test(Expr{Op: OpLike, Value: pattern, Args: []*Expr{Convert(x, StringType)}})
}

// LikePart is a wildcard, or a run of characters that stand for themselves.
type LikePart struct {
	Wildcard rune // '%' or '_', or 0 for a literal
	Literal  string
}

// Parts splits the pattern, and drops its escapes. A run of % becomes one part.
func (p LikePattern) Parts() ([]LikePart, error) {
	if !utf8.ValidString(p.Text) {
		return nil, errors.New("it is not valid UTF-8")
	}
	var (
		parts   []LikePart
		literal strings.Builder
		escaped bool
	)
	endLiteral := func() {
		if literal.Len() > 0 {
			parts = append(parts, LikePart{Literal: literal.String()})
			literal.Reset()
		}
	}
	for _, r := range p.Text {
		switch {
		case escaped || r != '%' && r != '_' && r != '\\':
			literal.WriteRune(r)
			escaped = false
		case r == '\\':
			escaped = true
		default:
			endLiteral()
			if repeatsRun := r == '%' && len(parts) > 0 && parts[len(parts)-1].Wildcard == '%'; !repeatsRun {
				parts = append(parts, LikePart{Wildcard: r})
			}
		}
	}
	if escaped {
		return nil, errors.New("it ends in a backslash, which escapes nothing")
	}
	endLiteral()
	return parts, nil
}

// Regexp returns a regular expression that matches the same strings.
func (p LikePattern) Regexp() (string, error) {
	parts, err := p.Parts()
	var b strings.Builder
	if p.IgnoreCase {
		b.WriteString("(?i)")
	}
	b.WriteString("(?s)^")
	for _, part := range parts {
		switch part.Wildcard {
		case '%':
			b.WriteString(".*")
		case '_':
			b.WriteString(".")
		default:
			b.WriteString(regexp.QuoteMeta(part.Literal))
		}
	}
	return b.String() + "$", err
}
