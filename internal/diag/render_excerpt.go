package diag

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

const (
	// maxExcerpt is the most bytes of a line that are shown: an ordinary rule
	// fits, and a list of 100,000 numbers does not flood the terminal.
	maxExcerpt = 200

	// leadIn is how many bytes of a clipped line are kept before the caret.
	leadIn = 60

	ellipsis = "..."
)

// excerpt returns the line as it is shown, and the line that marks its bytes
// from start to end.
func excerpt(line string, start, end int) (text, marks string) {
	start = runeStart(line, min(start, len(line)))
	end = runeStart(line, min(max(end, start), len(line)))
	before, marked, after := clip(line, start, end)
	before, marked, after = printable(before), printable(marked), printable(after)
	underline := strings.Repeat("~", max(len(blank(marked))-1, 0))
	return before + marked + after, blank(before) + "^" + underline
}

// clip splits a line around its marked text, and shortens it if it is huge.
func clip(line string, start, end int) (before, marked, after string) {
	if len(line) <= maxExcerpt {
		return line[:start], line[start:end], line[end:]
	}
	from := runeStart(line, max(start-leadIn, 0))
	to := runeStart(line, min(from+maxExcerpt, len(line)))
	end = min(end, to)
	before, marked, after = line[from:start], line[start:end], line[end:to]
	if from > 0 {
		before = ellipsis + before
	}
	if to < len(line) {
		after += ellipsis
	}
	return before, marked, after
}

// runeStart moves an offset back to the start of the character that holds it.
func runeStart(s string, offset int) int {
	for back := range min(utf8.UTFMax, offset+1) {
		if i := offset - back; i == len(s) || utf8.RuneStart(s[i]) {
			return i
		}
	}
	return offset
}

// printable replaces the characters that a terminal would obey instead of show.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// blank returns white space as wide as s. Tabs stay tabs, so that it is right
// wherever the tab stops are.
func blank(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			b.WriteByte('\t')
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			b.WriteString("  ")
		default:
			b.WriteByte(' ')
		}
	}
	return b.String()
}
