package rawjson

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/exprgen/exprgen/runtime"
)

func isASCII(b []byte) bool {
	var all uint64
	for ; len(b) >= 8; b = b[8:] {
		all |= binary.LittleEndian.Uint64(b)
	}
	for _, c := range b {
		all |= uint64(c)
	}
	return all&highBits == 0
}

// string passes the next value, which must be a string, and returns what it says.
func (s *Scanner) string() string {
	if s.peek() != '"' {
		s.fail()
		return ""
	}
	start := s.pos + 1
	if s.pos = s.stringEnd(s.pos); s.hasFailed() {
		return ""
	}
	return s.unquote(s.data[start:s.pos-1], s.nextStop(start) != s.pos-1)
}

// unquote returns what the valid text between two quotes says. As in encoding/json, each byte that
// is not UTF-8, and each half of a surrogate pair that lacks the other, becomes U+FFFD.
func (s *Scanner) unquote(spelled []byte, isEscaped bool) string {
	room := len(spelled)
	if !isASCII(spelled) && !utf8.Valid(spelled) { // the first is inlined, and nearly always enough
		room *= len("\ufffd")
	} else if !isEscaped {
		return runtime.View(spelled)
	}
	text := s.text.take(room)[:0]
	for i := 0; i < len(spelled); {
		r, size := rune(spelled[i]), 1
		if r == '\\' {
			r, size = escapeAt(spelled, i)
		} else if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(spelled[i:])
		}
		text, i = utf8.AppendRune(text, r), i+size
	}
	return runtime.View(text)
}

// unescaped gives the byte that each letter stands for after a backslash, and otherwise 0.
var unescaped = [256]byte{'"': '"', '\\': '\\', '/': '/', 'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t'}

// escapeAt reads a valid escape, or two that make a surrogate pair.
func escapeAt(data []byte, i int) (r rune, size int) {
	const codeSize = len(`\u0000`)
	if b := unescaped[data[i+1]]; b != 0 {
		return rune(b), len(`\n`)
	}
	if r = codeAt(data, i); !utf16.IsSurrogate(r) {
		return r, codeSize
	}
	if pair := utf16.DecodeRune(r, codeAt(data, i+codeSize)); pair != utf8.RuneError {
		return pair, 2 * codeSize
	}
	return utf8.RuneError, codeSize
}

// codeAt returns the number in an escape such as \u00e9 at i, or -1 if there is none.
func codeAt(data []byte, i int) (code rune) {
	if at(data, i) != '\\' || at(data, i+1) != 'u' {
		return -1
	}
	for j := i + len(`\u`); j < i+len(`\u0000`); j++ {
		switch c := at(data, j); {
		case c-'0' <= 9:
			code = code<<4 | rune(c-'0')
		case (c|caseBit)-'a' < 6:
			code = code<<4 | rune((c|caseBit)-'a'+10)
		default:
			return -1
		}
	}
	return code
}
