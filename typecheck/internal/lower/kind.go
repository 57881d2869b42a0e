package lower

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
)

// Kind is the class of a value, which decides what rules can do with the value.
// It is spelled as messages name it.
type Kind string

// The kinds.
const (
	KindInvalid Kind = "" // an error has been reported
	KindNull    Kind = "null"
	KindBool    Kind = "boolean"
	KindInt     Kind = "integer" // held as a float once it has overflowed
	KindFloat   Kind = "float"
	KindNumber  Kind = "number" // an integer or a float, as the data has it
	KindText    Kind = "string" // also []byte
	KindTime    Kind = "time"
	KindList    Kind = "list"
	KindMap     Kind = "map"
	KindStruct  Kind = "struct"
	KindDynamic Kind = "dynamic value" // an any, whose kind is only known at run time
	KindOpaque  Kind = "opaque value"  // functions, channels, interfaces with methods
)

// IsNumeric reports whether k is one of the three kinds of number.
func (k Kind) IsNumeric() bool { return k == KindInt || k == KindFloat || k == KindNumber }

// KindOf returns the kind of the values of type t.
func KindOf(t types.Type) Kind {
	switch {
	case t == ir.ValueType:
		return KindDynamic
	case t == ir.NumType:
		return KindNumber
	case ir.IsBool(t):
		return KindBool
	case ir.IsInteger(t):
		return KindInt
	case ir.IsFloat(t):
		return KindFloat
	case ir.IsString(t), ir.IsBytes(t):
		return KindText
	case ir.IsTime(t):
		return KindTime
	}
	switch u := t.Underlying().(type) {
	case *types.Slice, *types.Array:
		return KindList
	case *types.Map:
		return KindMap
	case *types.Struct:
		return KindStruct
	case *types.Interface:
		if u.Empty() {
			return KindDynamic
		}
	}
	return KindOpaque
}
