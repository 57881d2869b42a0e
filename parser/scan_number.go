package parser

import (
	"errors"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

const (
	digitsPattern = `\d+(?:_\d+)*`
	partPattern   = `(` + digitsPattern + `(?:\.` + digitsPattern + `)?|\.` + digitsPattern + `)(ns|us|µs|μs|ms|s|m|h|d)`
)

var (
	durationPart  = regexp.MustCompile(partPattern)
	durationWhole = regexp.MustCompile(`^(?:` + partPattern + `)+$`)

	// The micro sign and the Greek letter look alike, so both are accepted.
	durationUnits = map[string]time.Duration{
		"ns": time.Nanosecond, "us": time.Microsecond, "µs": time.Microsecond, "μs": time.Microsecond,
		"ms": time.Millisecond, "s": time.Second, "m": time.Minute, "h": time.Hour, "d": 24 * time.Hour,
	}
)

func startsFraction(rest string) bool {
	return len(rest) > 1 && rest[0] == '.' && isDigit(rune(rest[1]))
}

func isDecimal(text string) bool { return strings.Trim(text, "0123456789_") == "" }

// number = int | float | duration .
func (s scanner) number(start int) token {
	exponents := "eE"
	if rest := s.text[start:]; strings.HasPrefix(rest, "0x") || strings.HasPrefix(rest, "0X") {
		exponents = "pP"
	}
	span := diag.Span{Start: start, End: s.numberEnd(start, exponents)}
	text := s.source(span)
	switch {
	case len(text) > maxNumberBytes:
		return invalid(span, diag.Errorf(diag.Limit, "the number is longer than %d characters", maxNumberBytes))
	case len(s.lang.units) > 0 && !isDecimal(text) && durationWhole.MatchString(text):
		return s.duration(span)
	case strings.ContainsAny(text, "."+exponents):
		return s.float(span)
	}
	return s.lang.integer(s, span)
}

// numberEnd returns where a number ends, including any letters that touch it, so that 12ab is
// one error.
func (s scanner) numberEnd(end int, exponents string) int {
	for last := rune(0); end < len(s.text); {
		r, size := utf8.DecodeRuneInString(s.text[end:])
		point := r == '.' && s.isDecimalPoint(end)
		sign := (r == '+' || r == '-') && strings.ContainsRune(exponents, last)
		if !isNamePart(r) && !point && !sign {
			break
		}
		last, end = r, end+size
	}
	return end
}

// isDecimalPoint reports whether the dot at offset belongs to the number before it.
func (s scanner) isDecimalPoint(offset int) bool {
	if s.lang.dotIsOperator() {
		return startsFraction(s.text[offset:])
	}
	return !strings.HasPrefix(s.text[offset:], "..")
}

// dottedIndex scans the 2 of eggs.2, which takes no fraction.
func (s scanner) dottedIndex(start int) token {
	span := diag.Span{Start: start, End: s.skipWhile(start, isNamePart)}
	if !isDecimal(s.source(span)) {
		problem := errorf("%s is neither a name nor an index", s.excerpt(span))
		return invalid(span, problem.WithHint("put a name that starts with a digit in backticks"))
	}
	return s.lang.integer(s, span)
}

// unambiguousInteger is goInteger, but refuses a leading zero: 010 could mean eight or ten.
func (s scanner) unambiguousInteger(span diag.Span) token {
	text := s.source(span)
	if len(text) > 1 && text[0] == '0' && isDecimal(text) {
		problem := errorf("integer %s has a leading zero, which could mean decimal or octal", s.excerpt(span))
		return invalid(span, problem.WithHint("drop the zero for decimal, or start with 0o for octal; a date goes in quotes"))
	}
	return s.goInteger(span)
}

// decimalInteger takes decimal digits alone, however many, so that 010 is ten.
func (s scanner) decimalInteger(span diag.Span) token {
	value, ok := new(big.Int).SetString(s.source(span), 10)
	if !ok {
		return s.malformedNumber(span)
	}
	return literal(&syntax.Int{Span: span, Value: value})
}

// goInteger takes Go's integer literals, up to 64 bits.
func (s scanner) goInteger(span diag.Span) token {
	value, err := strconv.ParseUint(s.source(span), 0, 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		problem := errorf("integer %s is too large: the largest is %d", s.excerpt(span), uint64(math.MaxUint64))
		return invalid(span, problem.WithHint("write it as a float, such as 1e20"))
	case err != nil:
		return s.malformedNumber(span)
	}
	return literal(&syntax.Int{Span: span, Value: new(big.Int).SetUint64(value)})
}

func (s scanner) float(span diag.Span) token {
	value, err := strconv.ParseFloat(s.source(span), 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return invalid(span, errorf("number %s is too large for a float64", s.excerpt(span)))
	case err != nil:
		return s.malformedNumber(span)
	}
	return literal(&syntax.Float{Span: span, Value: value})
}

// duration = decimal unit { decimal unit } .
func (s scanner) duration(span diag.Span) token {
	total := new(big.Rat)
	for _, part := range durationPart.FindAllStringSubmatch(s.source(span), -1) {
		amount, ok := new(big.Rat).SetString(strings.ReplaceAll(part[1], "_", ""))
		if !ok || !slices.Contains(s.lang.units, part[2]) {
			return s.malformedNumber(span)
		}
		total.Add(total, amount.Mul(amount, big.NewRat(int64(durationUnits[part[2]]), 1)))
	}
	switch {
	case !total.IsInt():
		return invalid(span, errorf("duration %s is not a whole number of nanoseconds", s.excerpt(span)))
	case !total.Num().IsInt64():
		return invalid(span, errorf("duration %s is too long: the longest is about 292 years", s.excerpt(span)))
	}
	return literal(&syntax.Duration{Span: span, Value: time.Duration(total.Num().Int64())})
}

func (s scanner) malformedNumber(span diag.Span) token {
	problem := errorf("malformed number %s", s.excerpt(span))
	if strings.Count(s.source(span), ".") > 1 {
		return invalid(span, problem.WithHint("an address or a version goes in quotes"))
	}
	return invalid(span, problem.WithHint("%s", s.lang.numberHint))
}
