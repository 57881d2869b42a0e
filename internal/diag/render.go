package diag

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// HasErrors reports whether any of the diagnostics stops generation.
func HasErrors(list []Diagnostic) bool {
	return slices.ContainsFunc(list, Diagnostic.IsError)
}

// Sorted returns the diagnostics in the order of their positions, each once.
func Sorted(list []Diagnostic) []Diagnostic {
	sorted := slices.Clone(list)
	slices.SortStableFunc(sorted, func(a, b Diagnostic) int {
		return cmp.Or(
			cmp.Compare(a.Pos.Filename, b.Pos.Filename),
			cmp.Compare(a.Pos.Line, b.Pos.Line),
			cmp.Compare(a.Pos.Column, b.Pos.Column),
			cmp.Compare(a.Message, b.Message),
		)
	})
	return slices.Compact(sorted)
}

// Printer renders diagnostics. Its zero value is ready to use.
type Printer struct {
	// Dir is the directory that file names are shown relative to.
	Dir string

	lines map[string][][]byte // by file name
}

// SetSource gives the content of a file, which is otherwise read from disk.
func (p *Printer) SetSource(filename string, src []byte) {
	if p.lines == nil {
		p.lines = map[string][][]byte{}
	}
	p.lines[filename] = bytes.Split(src, []byte("\n"))
}

// Text writes each diagnostic for a person: place and message, source line,
// caret and hint.
func (p *Printer) Text(w io.Writer, list []Diagnostic) error {
	var out bytes.Buffer
	for _, d := range list {
		out.WriteString(p.headline(d) + "\n")
		if line, ok := p.sourceLine(d); ok {
			text, marks := excerpt(line, d.Pos.Column-1, markEnd(d, line))
			fmt.Fprintf(&out, "\t%s\n\t%s\n", text, marks)
		}
		if d.Hint != "" {
			fmt.Fprintf(&out, "\thint: %s\n", d.Hint)
		}
	}
	_, err := out.WriteTo(w)
	return err
}

// JSON writes each diagnostic as one object on a line of its own.
func (p *Printer) JSON(w io.Writer, list []Diagnostic) error {
	type object struct {
		File     string   `json:"file"`
		Line     int      `json:"line"`
		Col      int      `json:"col"`
		Severity Severity `json:"severity"`
		Code     Code     `json:"code"`
		Message  string   `json:"message"`
		Hint     string   `json:"hint,omitempty"`
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false) // messages are full of < and &&
	for _, d := range list {
		o := object{p.relative(d.Pos.Filename), d.Pos.Line, d.Pos.Column, d.Severity, d.Code, d.Message, d.Hint}
		if err := encoder.Encode(o); err != nil {
			return err
		}
	}
	return nil
}

func (p *Printer) headline(d Diagnostic) string {
	place := "exprgen"
	if d.Pos.Filename != "" {
		place = fmt.Sprintf("%s:%d:%d", p.relative(d.Pos.Filename), d.Pos.Line, d.Pos.Column)
	}
	if d.IsError() {
		return place + ": " + d.Message
	}
	// The code is what //exprgen:allow takes.
	return fmt.Sprintf("%s: warning: %s [%s]", place, d.Message, d.Code)
}

func (p *Printer) relative(filename string) string {
	if rel, err := filepath.Rel(p.Dir, filename); err == nil && filepath.IsAbs(filename) {
		return rel
	}
	return filename
}

func (p *Printer) sourceLine(d Diagnostic) (string, bool) {
	if _, known := p.lines[d.Pos.Filename]; !known {
		src, err := os.ReadFile(d.Pos.Filename)
		if err != nil {
			return "", false
		}
		p.SetSource(d.Pos.Filename, src)
	}
	lines := p.lines[d.Pos.Filename]
	if d.Pos.Line < 1 || d.Pos.Line > len(lines) || d.Pos.Column < 1 {
		return "", false
	}
	return strings.TrimSuffix(string(lines[d.Pos.Line-1]), "\r"), true
}

// markEnd returns the offset in d's first line at which its marked text ends.
func markEnd(d Diagnostic, line string) int {
	switch {
	case d.End.Filename != d.Pos.Filename || d.End.Line < d.Pos.Line:
		return 0
	case d.End.Line > d.Pos.Line:
		return len(line)
	}
	return d.End.Column - 1
}
