package rulefile

import (
	"strings"
	"unicode"
)

const (
	blanks        = " \t"
	quotes        = "\"'`"
	byteOrderMark = "\uFEFF"
)

var lineEndings = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// clean removes what editors add without showing it. Every line ends in a line
// feed, and is indented with nothing but blanks.
func clean(text string) string {
	var out strings.Builder
	out.Grow(len(text) + 1)
	for line := range strings.Lines(lineEndings.Replace(text)) {
		// Concatenated files have a byte-order mark where each began.
		line = strings.TrimRightFunc(strings.TrimLeft(line, byteOrderMark), unicode.IsSpace)
		body := strings.TrimLeftFunc(line, unicode.IsSpace)
		out.WriteString(strings.Map(plainIndent, line[:len(line)-len(body)]))
		writeBody(&out, body)
		out.WriteByte('\n')
	}
	return out.String()
}

// writeBody makes all white space plain, except in what may be a literal.
func writeBody(out *strings.Builder, body string) {
	if !isComment(body) {
		literalEnd := literalLength
		if quotesAreAmbiguous(body) {
			literalEnd = func(s string) int { return strings.LastIndexAny(s, quotes) + 1 }
		}
		for open := strings.IndexAny(body, quotes); open >= 0; open = strings.IndexAny(body, quotes) {
			end := open + literalEnd(body[open:])
			out.WriteString(strings.Map(plainSpace, body[:open]))
			out.WriteString(body[open:end])
			body = body[end:]
		}
	}
	out.WriteString(strings.Map(plainSpace, body))
}

// literalLength returns the length of the literal that s starts with. In a rule file, none may span lines.
func literalLength(s string) int {
	if i := strings.IndexByte(s[1:], s[0]); i >= 0 {
		return i + 2
	}
	return len(s)
}

// quotesAreAmbiguous reports whether pairing the quotes of a line depends on the dialect,
// because of escapes or a block comment. The caller then leaves everything from the first
// quote to the last as it is, which is harmless since parsers skip any kind of space.
func quotesAreAmbiguous(line string) bool {
	return strings.Contains(line, "*/") || strings.Contains(line, `\"`) || strings.Contains(line, `\'`) || strings.Contains(line, "\\`")
}

func plainSpace(r rune) rune {
	if unicode.IsSpace(r) {
		return ' '
	}
	return r
}

func plainIndent(r rune) rune {
	if r == '\t' {
		return r
	}
	return ' '
}

func isComment(body string) bool { return strings.HasPrefix(body, "#") }
