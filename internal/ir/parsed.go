package ir

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
)

// Parsed is a constant that a Go type reads by a method of its own, as
// uuid.UUID reads the string in id == "6ba7b810-...".
type Parsed struct {
	Type   types.Type // a pointer to it has the method
	Method Unmarshaler
	Input  string // what the method is given; JSON for UnmarshalJSON
}

// Unmarshaler is the name of a method that reads a constant.
type Unmarshaler string

// The methods that read constants. A type that has both uses the first.
const (
	UnmarshalText Unmarshaler = "UnmarshalText"
	UnmarshalJSON Unmarshaler = "UnmarshalJSON"
)

// ParsedUse is a place in a rule's text where such a constant is written.
type ParsedUse struct {
	diag.Span
	Parsed
}

// Ref returns the constant's value. That is null only if the type refuses at run
// time what it accepted when the rule was generated.
func (p Parsed) Ref() *Expr {
	return Deref(node(Expr{Op: OpParsed, Type: types.NewPointer(p.Type), Value: p}))
}
