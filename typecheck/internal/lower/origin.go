package lower

import (
	"github.com/exprgen/exprgen/internal/ir"
)

// Wrapper describes a struct that stands for another value, as pgtype.Text does for a string.
//
// An operand that was read out of such a struct has two views. Operators see the
// value: note == "a". Fields, methods and Go code see the whole struct: note.Valid.
// Each view makes the operand's calls, so only one view may be evaluated.
type Wrapper struct {
	Whole Operand
	Open  func(whole Operand) Operand // reads the value out of another struct of the same type
}

// Whole returns the wrapper struct that o was read out of, or o if there is none.
func (o Operand) Whole() Operand {
	if o.Wrapper == nil {
		return o
	}
	whole := o.Wrapper.Whole.At(o.Node)
	whole.IsElement = o.IsElement
	return whole
}

// Column is a path of fields from the row, in a rule that takes each field as a
// slice of its own. The Column without a Value is the row itself.
type Column struct {
	Name     string // the fields' Go names, joined
	Path     string // the fields as Go would select them, with every embedded field spelled out
	LongName string // like Name, but with the embedded fields that lead to it
	Value    *ir.Var
	Reads    int // how often the rule names this path, other than as the start of a longer one

	// IsCopied is set if the predicate has a copy of the field, because it takes its row by value.
	IsCopied bool

	// IsAmbiguous is set for a sql.Null* behind a pointer. Its bitmap cannot tell a
	// value that is not valid from a nil on the way to it.
	IsAmbiguous bool
}
