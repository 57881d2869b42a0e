package throwaway

import (
	"strings"
	"unicode"
)

// MaxReason is how many bytes a message repeats of what the user's code or the go command says.
const MaxReason = 400

// OneLine makes any text fit for a diagnostic, and harmless to a terminal.
func OneLine(text string, limit int) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	return Shorten(strings.Join(words, " "), limit)
}

// Shorten cuts text after limit bytes, and marks the cut.
func Shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	return strings.ToValidUTF8(text[:limit], "") + "..."
}
