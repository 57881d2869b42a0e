package rule

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
)

// Filter is what a text that is only checked has beside its expression. The
// Func of its Rule has one unnamed parameter, the row, and is in no package.
type Filter struct {
	// Templates holds the type of the value that the statement binds to each {name}.
	Templates map[string]types.Type

	// Bound are the names that the filter's own chain of calls binds, if all are known.
	Bound []string

	// IsFormat means that the text goes through fmt.Sprintf, which fills in Verbs.
	IsFormat bool
	Verbs    []Verb // in order; %% is not among them
}

// Verb is a place in a format where a value is printed.
type Verb struct {
	diag.Span
	Prints Printed
	Type   types.Type // of a PrintsNumber
}

// Printed is the kind of text that a verb gives.
type Printed int

// What verbs print.
const (
	PrintsAnything Printed = iota
	PrintsText             // a Go string as it is, which may be any part of a filter
	PrintsQuoted
	PrintsNumber
	PrintsBool
)

// IsLoose reports whether v may print more, or less, than one value.
func (v Verb) IsLoose() bool { return v.Prints == PrintsAnything || v.Prints == PrintsText }

// Overlaps reports whether v and span share a byte.
func (v Verb) Overlaps(span diag.Span) bool { return v.Start < span.End && span.Start < v.End }

// HasOutput reports whether f declares anything to generate.
func (f *File) HasOutput() bool { return len(f.Rules) > 0 || len(f.Sets) > 0 }
