package runtime

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
)

// Package strconv allocates its errors, so it is given only text that it accepts.

const (
	// overflowDigits spells 2^1024 - 2^970, the least magnitude that rounds to infinity.
	overflowDigits = "1797693134862315807937289714053034150799341327100378269361737789804449682927647509466490179775872070963" +
		"3028641669288791094655554785194040263065748867150582068190890200070838367627385484581771153176447573027" +
		"0069855571366959622842914819860834936475292719074168444365510704342711559699508093042880177904174497792"

	// maxDigits is more than the 768 digits that can decide how a float64 rounds.
	// Of the rest it matters only whether they are all zero.
	maxDigits = 780

	// maxExponent is far beyond the length of any text, so that no run of digits
	// can bring a larger exponent back into range.
	maxExponent = 1 << 50

	// underflowExponent is a power of ten below which everything rounds to zero.
	underflowExponent = -400
)

// decimal is a number in JSON's syntax: [-] whole [. fraction] [e exponent].
type decimal struct {
	negative        bool
	whole, fraction string
	exponent        int64
	hasExponent     bool
}

// JSONNumber returns the number that n spells. It fails if n is not in JSON's syntax.
func JSONNumber(n json.Number) (Num, bool) { return jsonNumberValue(string(n)).Num() }

// jsonNumberValue reads s as an integer if it is written as one and in range, and
// otherwise as the nearest float, which may be infinite. Malformed text is opaque.
func jsonNumberValue(s string) Value {
	d, ok := parseDecimal(s)
	if !ok {
		return opaqueValue(jsonNumberType)
	}
	if n, ok := d.integer(); ok {
		return NumValue(n)
	}
	if !d.hasExponent && len(s) < len(overflowDigits) {
		f, _ := strconv.ParseFloat(s, 64) // too short to overflow
		return NumValue(Float(f))
	}
	if d.negative {
		return NumValue(Float(-d.magnitude()))
	}
	return NumValue(Float(d.magnitude()))
}

func parseDecimal(s string) (d decimal, ok bool) {
	s, d.negative = strings.CutPrefix(s, "-")
	if d.whole, s = cutDigits(s); d.whole == "" || d.whole[0] == '0' && d.whole != "0" {
		return d, false
	}
	if rest, found := strings.CutPrefix(s, "."); found {
		if d.fraction, s = cutDigits(rest); d.fraction == "" {
			return d, false
		}
	}
	if s == "" {
		return d, true
	}
	d.hasExponent = s[0] == 'e' || s[0] == 'E'
	d.exponent, ok = parseExponent(s[1:])
	return d, ok && d.hasExponent
}

func parseExponent(s string) (exponent int64, ok bool) {
	s, negative := strings.CutPrefix(s, "-")
	if !negative {
		s = strings.TrimPrefix(s, "+")
	}
	digits, rest := cutDigits(s)
	for _, digit := range digits {
		exponent = min(exponent*10+int64(digit-'0'), maxExponent)
	}
	if negative {
		exponent = -exponent
	}
	return exponent, digits != "" && rest == ""
}

func cutDigits(s string) (digits, rest string) {
	i := 0
	for i < len(s) && '0' <= s[i] && s[i] <= '9' {
		i++
	}
	return s[:i], s[i:]
}

func (d decimal) integer() (Num, bool) {
	if d.fraction != "" || d.hasExponent {
		return Num{}, false
	}
	var abs uint64
	for _, r := range d.whole {
		digit := uint64(r - '0')
		if abs > (math.MaxUint64-digit)/10 {
			return Num{}, false
		}
		abs = abs*10 + digit
	}
	return fromMagnitude(abs, d.negative)
}

// magnitude returns the float nearest to d's absolute value. It rewrites d as
// .digits × 10^exponent, with no leading zero, where overflow is plain to see.
func (d decimal) magnitude() float64 {
	whole, fraction, exponent := d.whole, d.fraction, d.exponent+int64(len(d.whole))
	if whole == "0" {
		whole, fraction = "", strings.TrimLeft(fraction, "0")
		exponent = d.exponent - int64(len(d.fraction)-len(fraction))
	}
	var buffer [maxDigits + len(".1e-400")]byte
	text := appendDigits(appendDigits(append(buffer[:0], '.'), whole), fraction)
	const overflowExponent = int64(len(overflowDigits))
	switch digits := View(text[1:]); {
	case digits == "" || exponent < underflowExponent:
		return 0
	case exponent > overflowExponent || exponent == overflowExponent && digits >= overflowDigits:
		return math.Inf(1)
	}
	f, _ := strconv.ParseFloat(View(strconv.AppendInt(append(text, 'e'), exponent, 10)), 64)
	return f
}

// appendDigits extends text, a point and digits, to at most maxDigits digits and
// one more that stands for the rest if they are not all zero.
func appendDigits(text []byte, digits string) []byte {
	room := len(".") + maxDigits - len(text)
	if room < 0 {
		return text
	}
	kept := min(room, len(digits))
	text = append(text, digits[:kept]...)
	if strings.TrimLeft(digits[kept:], "0") != "" {
		text = append(text, '1')
	}
	return text
}
