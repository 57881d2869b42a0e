package exprgen

import (
	"go/token"
	"io"

	"github.com/exprgen/exprgen/internal/diag"
)

// Result is what [Generate] or [Check] found.
type Result struct {
	// Files holds the output of each package whose rules have no errors, sorted by
	// path. A file is listed whether or not this run wrote it.
	Files []File

	// Diagnostics holds the errors and warnings, sorted by position.
	Diagnostics []Diagnostic

	dir string // file names are printed relative to it

	// sources holds, by path, the text that positions refer to where it may differ
	// from the disk: decoded rule files, and Go files that an overlay replaces.
	sources map[string][]byte
}

// File is a generated Go file.
type File struct {
	Path    string // absolute
	Content []byte
}

// Diagnostic is an error or a warning.
type Diagnostic struct {
	// Pos is where the marked text starts. Its file name is absolute, and its column
	// counts bytes. It is zero if the problem has no place, as when a pattern matches
	// no package. In a rule file, columns and offsets count the text as decoded to UTF-8.
	Pos token.Position

	// End is just past the marked text. It is zero if only a point is known. In a rule
	// that is joined from several constants, it can be before Pos or in another file.
	End token.Position

	Severity Severity
	Code     string // such as "unknown-name"; docs/diagnostics.md lists them
	Message  string // for people; its wording may change
	Hint     string // what to do about the problem, or ""

	// Fix can replace the marked text, and is "" unless there is one obvious choice.
	// It is not escaped for a Go string literal that the rule may be written in.
	Fix string
}

// Severity tells errors from warnings. [Config.Strict] does not change it.
type Severity string

// The severities.
const (
	SeverityError   Severity = "error"   // the package is not generated
	SeverityWarning Severity = "warning" // the rule compiles, but is probably a mistake
)

// WriteText prints r.Diagnostics as the command does, each with its source line and
// a caret. It reads those lines from the files. Names are relative to [Config.Dir].
func (r Result) WriteText(w io.Writer) error {
	printer := &diag.Printer{Dir: r.dir}
	for path, text := range r.sources {
		printer.SetSource(path, text)
	}
	return printer.Text(w, toInternal(r.Diagnostics))
}

// WriteJSON prints r.Diagnostics as exprgen -json does, one object on each line.
func (r Result) WriteJSON(w io.Writer) error {
	return (&diag.Printer{Dir: r.dir}).JSON(w, toInternal(r.Diagnostics))
}

func toPublic(list []diag.Diagnostic) (public []Diagnostic) {
	for _, d := range list {
		public = append(public, Diagnostic{
			Pos: d.Pos, End: d.End, Severity: Severity(d.Severity), Code: string(d.Code),
			Message: d.Message, Hint: d.Hint, Fix: d.Fix,
		})
	}
	return public
}

func toInternal(public []Diagnostic) (list []diag.Diagnostic) {
	for _, d := range public {
		list = append(list, diag.Diagnostic{Pos: d.Pos, End: d.End, Problem: diag.Problem{
			Severity: diag.Severity(d.Severity), Code: diag.Code(d.Code),
			Message: d.Message, Hint: d.Hint, Fix: d.Fix,
		}})
	}
	return list
}
