package directive

import (
	"go/token"
	"strings"
	"unicode"
)

// words is a piece of a comment, and where it was written.
type words struct {
	text string
	pos  token.Pos
}

func (w words) end() token.Pos { return w.pos + token.Pos(len(w.text)) }

func (w words) slice(from, to int) words { return words{w.text[from:to], w.pos + token.Pos(from)} }

func (w words) from(offset int) words { return w.slice(offset, len(w.text)) }

func (w words) trim() words {
	w.text = strings.TrimRightFunc(w.text, unicode.IsSpace)
	return w.from(len(w.text) - len(strings.TrimLeftFunc(w.text, unicode.IsSpace)))
}

// next splits off the first word.
func (w words) next() (first, rest words) {
	w = w.trim()
	end := strings.IndexFunc(w.text, unicode.IsSpace)
	if end < 0 {
		end = len(w.text)
	}
	return w.slice(0, end), w.from(end).trim()
}

// fields splits w at white space and commas.
func (w words) fields() []words {
	var all []words
	w.text = strings.ReplaceAll(w.text, ",", " ")
	for first, rest := w.next(); first.text != ""; first, rest = rest.next() {
		all = append(all, first)
	}
	return all
}
