// Package diag holds diagnostics as data, and renders them last.
//
// A Problem says what is wrong. A Finding adds where in an expression, and a Diagnostic where
// in a file.
package diag

import (
	"fmt"
	"go/token"
)

// Severity says whether a diagnostic stops generation.
type Severity string

// The severities, spelled as -json prints them.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Span is a half-open range of byte offsets in the text of one expression.
type Span struct{ Start, End int }

// Extent returns s, so that a type which embeds a Span can say where it is.
func (s Span) Extent() Span { return s }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// Problem is what a diagnostic says, apart from where.
type Problem struct {
	Severity Severity
	Code     Code
	Message  string
	Hint     string // what to do about it, if the message leaves that open
	Fix      string // text that can replace the marked text, if there is one obvious choice
}

// Finding is a problem within the text of one expression.
type Finding struct {
	Span
	Problem
}

// Diagnostic is a problem in a file.
type Diagnostic struct {
	Pos token.Position // with an absolute file name; columns count bytes, as Go's do
	End token.Position // just past the marked text; zero if only a point is known
	Problem
}

// Errorf returns a problem that stops generation.
func Errorf(code Code, format string, args ...any) Problem {
	return Problem{Severity: Error, Code: code, Message: fmt.Sprintf(format, args...)}
}

// Warningf returns a problem that lets generation go on.
func Warningf(code Code, format string, args ...any) Problem {
	return Problem{Severity: Warning, Code: code, Message: fmt.Sprintf(format, args...)}
}

// WithHint returns p with advice on how to mend it.
func (p Problem) WithHint(format string, args ...any) Problem {
	p.Hint = fmt.Sprintf(format, args...)
	return p
}

// WithSuggestion asks whether fix was meant, and offers it as the replacement.
func (p Problem) WithSuggestion(fix string) Problem {
	p.Message += "; did you mean " + fix + "?"
	p.Fix = fix
	return p
}

// IsError reports whether p stops generation.
func (p Problem) IsError() bool { return p.Severity == Error }

// Top is where a problem with a whole file is reported.
func Top(path string) token.Position { return token.Position{Filename: path, Line: 1, Column: 1} }
