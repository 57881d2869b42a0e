package where

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// The wildcards of a pattern, whose other runes stand for themselves.
const (
	anyText rune = -1 - iota
	anyRune
)

// IgnoreCase returns text whose tests ignore case, as [strings.EqualFold] does. It then has no order.
func (x Operand) IgnoreCase() Operand {
	x.ignoreCase = true
	return x
}

// Like returns the condition that all of the text x fits a pattern. In that, % is any text, _ is
// any one character, and a backslash makes the next character stand for itself.
func (x Operand) Like(pattern string) Expr {
	var runes []rune
	isEscaped := false
	for _, r := range pattern {
		switch {
		case isEscaped:
			runes, isEscaped = append(runes, r), false
		case r == '\\':
			isEscaped = true
		case r == '%':
			runes = append(runes, anyText)
		case r == '_':
			runes = append(runes, anyRune)
		default:
			runes = append(runes, r)
		}
	}
	return x.fits(runes)
}

// fits uses neither ILIKE nor lower, which know other cases than Go, nor SQLite's LIKE, which always ignores those of ASCII.
func (x Operand) fits(pattern []rune) Expr {
	switch {
	case x.engine == SQLite:
		return x.glob(pattern)
	case slices.Contains(pattern, 0):
		return Bool(false)
	}
	// Each other case of a letter in the pattern is translated to one that stands for them all.
	var like, from, to []rune
	for _, r := range pattern {
		cases := x.casesOf(r)
		for _, other := range cases[1:] {
			if !slices.Contains(from, other) {
				from, to = append(from, other), append(to, cases[0])
			}
		}
		switch r {
		case anyText:
			like = append(like, '%')
		case anyRune:
			like = append(like, '_')
		case '%', '_', '\\':
			like = append(like, '\\', r)
		default:
			like = append(like, cases[0])
		}
	}
	if len(from) == 0 {
		return SQL("? LIKE ?", x.binary(), string(like))
	}
	return SQL("translate(?, ?, ?) LIKE ?", x.binary(), string(from), string(to), string(like))
}

// casesOf returns the runes that match r, the least first.
func (x Operand) casesOf(r rune) []rune {
	cases := []rune{r}
	for other := unicode.SimpleFold(r); x.ignoreCase && other != r; other = unicode.SimpleFold(other) {
		cases = append(cases, other)
	}
	slices.Sort(cases)
	return cases
}

func (x Operand) glob(pattern []rune) Expr {
	subject, pattern := legibleToGlob(x.sql, pattern)
	var glob strings.Builder
	for _, r := range pattern {
		switch cases := x.casesOf(r); {
		case r == anyText:
			glob.WriteByte('*')
		case r == anyRune:
			glob.WriteByte('?')
		case len(cases) > 1 || r == '*' || r == '?' || r == '[':
			glob.WriteString("[" + string(cases) + "]")
		default:
			glob.WriteRune(r)
		}
	}
	return SQL("? GLOB ?", subject, glob.String())
}

// legibleToGlob replaces what GLOB misreads, in the text and in the pattern: it stops at a NUL, and
// takes U+FFFD, U+FFFE and U+FFFF for one character. Each gets a stand-in that the pattern lacks.
func legibleToGlob(text Expr, pattern []rune) (Expr, []rune) {
	pattern = slices.Clone(pattern)
	unused := rune(0xf0000) // for private use, so these have no other case
	next := func() rune {
		for unused++; slices.Contains(pattern, unused); {
			unused++
		}
		return unused
	}
	other := next()
	for _, misread := range []rune{0xfffd, 0xfffe, 0xffff, 0} {
		if !slices.Contains(pattern, misread) {
			continue
		}
		standIn := next()
		text = replaced(replaced(text, standIn, other), misread, standIn) // the text may have the stand-in itself
		for i := range pattern {
			if pattern[i] == misread {
				pattern[i] = standIn
			}
		}
		if misread == 0 {
			return text, pattern
		}
	}
	return SQL("CASE WHEN instr(CAST(? AS BLOB), x'00') THEN ? ELSE ? END", text, replaced(text, 0, other), text), pattern
}

func replaced(text Expr, from, to rune) Expr {
	char := func(r rune) Expr { return SQL("char(" + strconv.Itoa(int(r)) + ")") }
	if from != 0 {
		return SQL("replace(?, ?, ?)", text, char(from), char(to))
	}
	// replace cannot look for a NUL, but it can for the escape that JSON has for one.
	return SQL(`json_extract(replace(replace(json_quote(CAST(? AS TEXT) || ''), '\\', '\u005c'), '\u0000', ?), '$')`, text, char(to))
}
