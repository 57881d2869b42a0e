package rulefile

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/exprgen/exprgen/internal/diag"
)

const saveAsUTF8 = "save the file as UTF-8"

// decode returns clean text. If the encoding is wrong, that is the text up to
// the first bad character, which ends it as U+FFFD.
func decode(content []byte) (string, []diag.Finding) {
	text, problem := toUTF8(content)
	if problem == nil {
		return clean(text), nil
	}
	const mark = string(unicode.ReplacementChar)
	text = clean(text + mark)
	end := len(text) - len("\n")
	return text, []diag.Finding{{Span: diag.Span{Start: end - len(mark), End: end}, Problem: *problem}}
}

// toUTF8 returns as much as can be decoded without a guess.
func toUTF8(content []byte) (string, *diag.Problem) {
	starts := func(mark string) bool { return bytes.HasPrefix(content, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return "", encodingError("the file is UTF-32")
	case starts("\xff\xfe"):
		return fromUTF16(content, binary.LittleEndian)
	case starts("\xfe\xff"):
		return fromUTF16(content, binary.BigEndian)
	}
	text := string(content)
	if nul := strings.IndexByte(text, 0); nul >= 0 {
		return strings.ToValidUTF8(text[:nul], "?"),
			encodingError("NUL byte: the file looks like UTF-16 without a byte-order mark, or is not text")
	}
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return text[:i], legacyByte(text[i])
		}
	}
	return text, nil
}

func legacyByte(b byte) *diag.Problem {
	if r := charmap.Windows1252.DecodeByte(b); r != utf8.RuneError && unicode.IsGraphic(r) {
		return encodingError("byte %#02x is not UTF-8: the file may be Windows-1252, where it is %q", b, r)
	}
	return encodingError("byte %#02x is not UTF-8: the file may be in a code page such as Windows-1252", b)
}

// fromUTF16 stops at a broken character, which library decoders would silently replace.
func fromUTF16(content []byte, order binary.ByteOrder) (string, *diag.Problem) {
	const unit = 2
	var text strings.Builder
	for ; len(content) >= unit; content = content[unit:] {
		r := rune(order.Uint16(content))
		if utf16.IsSurrogate(r) {
			if len(content) < 2*unit {
				break
			}
			if r = utf16.DecodeRune(r, rune(order.Uint16(content[unit:]))); r == unicode.ReplacementChar {
				break
			}
			content = content[unit:]
		}
		text.WriteRune(r)
	}
	if len(content) > 0 {
		return text.String(), encodingError("the file is UTF-16, but this character is incomplete")
	}
	return text.String(), nil
}

func encodingError(format string, args ...any) *diag.Problem {
	return new(diag.Errorf(diag.Load, format, args...).WithHint(saveAsUTF8))
}
