package rawjson

import (
	"encoding/base64"
	"encoding/json"
	"strconv"
	"unsafe"

	"github.com/exprgen/exprgen/runtime"
)

// A null leaves a string, a number or a boolean as it is.

// String reads a string.
func String[T ~string](s *Scanner, v *T) {
	if !s.null() {
		*v = T(s.string())
	}
}

// Bool reads true or false.
func Bool[T ~bool](s *Scanner, v *T) {
	if s.null() {
		return
	}
	if *v = s.peek() == 't'; *v {
		s.pos = s.literalEnd(s.pos, "true")
	} else {
		s.pos = s.literalEnd(s.pos, "false")
	}
}

// number passes the next value, which must be a number, and returns its text.
func (s *Scanner) number() string {
	s.peek()
	start := s.pos
	if s.pos = s.numberEnd(start); s.hasFailed() {
		return ""
	}
	return runtime.View(s.data[start:s.pos])
}

// Int reads a signed integer. A fraction or an exponent is an error, even in 1.0.
func Int[T ~int | ~int8 | ~int16 | ~int32 | ~int64](s *Scanner, v *T) {
	if s.null() {
		return
	}
	n, isShort := s.shortInteger()
	var err error
	if !isShort {
		n, err = strconv.ParseInt(s.number(), 10, 64)
	}
	if *v = T(n); err != nil || int64(*v) != n {
		s.fail()
	}
}

// shortInteger reads the usual number in one pass: digits that cannot overflow, with no sign and
// no leading zero. A fraction or an exponent after them is then an error in the syntax.
func (s *Scanner) shortInteger() (n int64, isShort bool) {
	const maxDigits = 18
	data, end := s.data, s.pos
	for ; uint(end) < uint(len(data)) && data[end]-'0' <= 9; end++ {
		n = 10*n + int64(data[end]-'0')
	}
	if isShort = end > s.pos && end-s.pos <= maxDigits && data[s.pos] != '0'; isShort {
		s.pos = end
	}
	return n, isShort
}

// Uint reads an unsigned integer.
func Uint[T ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr](s *Scanner, v *T) {
	if s.null() {
		return
	}
	n, err := strconv.ParseUint(s.number(), 10, 64)
	if *v = T(n); err != nil || uint64(*v) != n {
		s.fail()
	}
}

// Float reads a number that is within the range of T.
func Float[T ~float32 | ~float64](s *Scanner, v *T) {
	if s.null() {
		return
	}
	f, err := strconv.ParseFloat(s.number(), 8*int(unsafe.Sizeof(*v)))
	if *v = T(f); err != nil {
		s.fail()
	}
}

// Number reads a number, or a string that holds one.
func Number(s *Scanner, v *json.Number) {
	switch {
	case s.null():
	case s.peek() != '"':
		*v = json.Number(s.number())
	default:
		text := s.string()
		if end, ok := scanNumber(bytesOf(text), 0); !ok || end != len(text) {
			s.fail()
		}
		*v = json.Number(text)
	}
}

// bytesOf returns text as bytes, which must not be changed.
func bytesOf(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// Bytes reads a string in base64, or an array of numbers.
func Bytes[B ~[]byte](s *Scanner, v *B) {
	if s.peek() != '"' {
		Slice(s, v, Uint)
		return
	}
	encoded := bytesOf(s.string())
	decoded := s.text.take(base64.StdEncoding.DecodedLen(len(encoded)) + 1) // one more, so that it is never nil
	n, err := base64.StdEncoding.Decode(decoded, encoded)
	if *v = decoded[:n:n]; err != nil {
		s.fail()
	}
}
