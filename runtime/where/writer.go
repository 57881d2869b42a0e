package where

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// writer renders a clause.
type writer struct {
	Clause
	isNumbered bool

	text strings.Builder
	args []any
	err  error // for ToSql; without it, the engine refuses the name
}

func (w *writer) write(before []any) {
	const usualLength, usualArgs = 256, 8
	w.text.Grow(usualLength)
	w.args = append(make([]any, 0, len(before)+usualArgs), before...)
	w.enclosed(w.cond)
}

func (w *writer) enclosed(e Expr) {
	w.text.WriteByte('(')
	switch e.form {
	case never:
		w.text.WriteString("1 = 0") // in SQLite, FALSE could be a column
	case always:
		w.text.WriteString("1 = 1")
	case and, or:
		w.junction(e)
	case templated:
		w.template(e)
	}
	w.text.WriteByte(')')
}

func (w *writer) expr(e Expr) {
	if e.form == templated {
		w.template(e)
	} else {
		w.enclosed(e)
	}
}

// maxChain keeps a long junction shallow. SQLite nests each term under the next, and refuses a depth of 1,000.
const maxChain = 32

func (w *writer) junction(e Expr) {
	terms := e.terms
	if half := len(terms) / 2; len(terms) > maxChain {
		terms = []Expr{{form: e.form, terms: terms[:half]}, {form: e.form, terms: terms[half:]}}
	}
	separator := " OR "
	if e.form == and {
		separator = " AND "
	}
	for i, term := range terms {
		if i > 0 {
			w.text.WriteString(separator)
		}
		w.expr(term)
	}
}

func (w *writer) template(e Expr) {
	rest, args := e.template, e.args
	for {
		i := 0
		for i < len(rest) && rest[i] != '?' && rest[i] != '{' {
			i++
		}
		if i == len(rest) {
			w.text.WriteString(rest)
			return
		}
		w.text.WriteString(rest[:i])
		if rest[i] == '{' {
			rest = w.column(rest[i+1:])
			continue
		}
		w.argument(args[0])
		rest, args = rest[i+1:], args[1:]
	}
}

func (w *writer) argument(arg any) {
	if nested, ok := arg.(Expr); ok {
		w.expr(nested)
		return
	}
	w.args = append(w.args, arg)
	if w.isNumbered && w.engine == Postgres {
		w.text.WriteByte('$')
	} else {
		w.text.WriteByte('?')
	}
	if w.isNumbered {
		w.text.WriteString(strconv.Itoa(len(w.args)))
	}
}

// column writes the name that a template goes on with, and returns what follows its closing brace.
func (w *writer) column(template string) (rest string) {
	name, rest, _ := strings.Cut(template, "}")
	for strings.HasPrefix(rest, "}") {
		var more string
		more, rest, _ = strings.Cut(rest[1:], "}")
		name += "}" + more
	}
	if w.table != "" {
		w.name(w.table)
		w.text.WriteByte('.')
	}
	w.name(name)
	return rest
}

func (w *writer) name(name string) {
	if strings.Contains(name, "\x00") || !utf8.ValidString(name) {
		w.err = fmt.Errorf("where: the name %q has a NUL, or is not UTF-8", name)
		name = strings.ToValidUTF8(strings.ReplaceAll(name, "\x00", "\ufffd"), "\ufffd") // a NUL would end the query
	}
	switch {
	case w.engine == SQLite: // it would read a misspelt "name" as a string
		if strings.Contains(name, "?") {
			w.err = fmt.Errorf("where: SQLite cannot write the name %q without a question mark; use the method SQL", name)
		}
		w.quoted("`", name)
	case strings.ContainsFunc(name, misleads):
		w.text.WriteString("U&")
		w.quoted(`"`, withEscapes(name))
	default:
		w.quoted(`"`, name)
	}
}

func (w *writer) quoted(quote, name string) {
	w.text.WriteString(quote)
	w.text.WriteString(strings.ReplaceAll(name, quote, quote+quote))
	w.text.WriteString(quote)
}

// misleads reports whether a library that does not parse SQL could take r for a part of a placeholder.
func misleads(r rune) bool {
	return r == '?' || r == '$' || r == ':' || r == '@' || unicode.IsControl(r)
}

// withEscapes returns a name as it stands in PostgreSQL's U&"...".
func withEscapes(name string) string {
	var b strings.Builder
	for _, r := range name {
		if misleads(r) || r == '\\' {
			fmt.Fprintf(&b, `\%04X`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
