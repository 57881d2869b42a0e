// Package lower holds the Operand, which is an expression that has been lowered
// from syntax to IR, and the operations on it that need no checker. The default
// language and every dialect build on it.
//
// An Operand pairs an IR expression with what type checking must still know of
// it. Take a row with the field Age *Years, where Years is a named int. Then
// the name age in a rule is lowered to:
//
//	Node:   the name age, for messages
//	Kind:   KindInt, which decides the operators that apply
//	Type:   Years, so that age cannot be compared with Meters
//	X:      *row.Age, which is null when the pointer is nil
//	Stored: row.Age, for a Go function that takes a *Years
//
// An operand of KindInvalid stands for an error that has been reported. Every
// operation accepts one in silence, so that one mistake gives one message.
package lower

import (
	"go/types"
	"slices"
	"time"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
)

// Operand is a lowered expression, with what type checking needs to know of it.
type Operand struct {
	Node syntax.Node
	Kind Kind

	// Type is the Go type that the user declared, behind any pointers. It is nil
	// for literals, and for results in which no named type took part.
	Type types.Type

	// X is the value, behind any pointers. A literal list or document has Elems instead.
	X     *ir.Expr
	Elems []Operand
	Keys  []string // of a document's Elems

	// Stored is the value as Go holds it, if it was read and not computed.
	Stored *ir.Expr

	Wrapper *Wrapper // set if the value was read out of a wrapper
	Choice  *Choice  // set if the value is the result of ?? or of a conditional

	IsElement bool    // the operand is an element of the collection that Node names
	Column    *Column // set if the value is a field, and the rule is lowered over columns
}

// IsInvalid reports whether o stands for an error.
func (o Operand) IsInvalid() bool { return o.Kind == KindInvalid }

// IsLiteral reports whether o is a list or a document that is written out in the
// rule. Such an operand has Elems and no X.
func (o Operand) IsLiteral() bool { return o.X == nil }

// IsConst reports whether o is a scalar whose value is known at generation.
func (o Operand) IsConst() bool { return o.X != nil && o.X.IsConst() }

// IsDuration reports whether o is a time.Duration.
func (o Operand) IsDuration() bool { return o.Type != nil && ir.IsDuration(o.Type) }

// IsJSONNumber reports whether o is a json.Number, which is text that may be read as a number.
func (o Operand) IsJSONNumber() bool { return o.Type != nil && ir.IsJSONNumber(o.Type) }

// IsBareConst reports whether o is a constant that has no named type.
func (o Operand) IsBareConst() bool { return o.IsConst() && o.Named() == nil }

// Named returns o's type if that is a defined type, and else nil.
func (o Operand) Named() types.Type {
	if named, ok := types.Unalias(o.Type).(*types.Named); ok {
		return named
	}
	return nil
}

// At returns o as the value of another node.
func (o Operand) At(n syntax.Node) Operand {
	o.Node = n
	return o
}

// With returns o with its value replaced by x, which was computed from that value.
// The result keeps o's kind and type, and forgets where o was read from.
func (o Operand) With(x *ir.Expr) Operand {
	o.X, o.Stored, o.Column, o.Wrapper, o.Choice = x, nil, nil, nil, nil
	return o
}

// IsScalar reports whether o is a number, a boolean, text or a time.
func IsScalar(o Operand) bool {
	return o.Kind.IsNumeric() || o.Kind == KindBool || o.Kind == KindText || o.Kind == KindTime
}

// IsSequence reports whether o can be indexed by position: it is a list or a []byte.
func IsSequence(o Operand) bool {
	return o.Kind == KindList || o.Kind == KindText && ir.IsBytes(o.X.Type)
}

// KeyType returns the type of the keys of the map m.
func KeyType(m Operand) types.Type {
	key, _ := ir.Members(m.X.Type)
	return key
}

// AnyInvalid reports whether one of the operands stands for an error.
func AnyInvalid(operands ...Operand) bool { return slices.ContainsFunc(operands, Operand.IsInvalid) }

// Computed returns the operand for a result that has no declared type.
func Computed(at syntax.Node, k Kind, x *ir.Expr) Operand { return Operand{Node: at, Kind: k, X: x} }

// Condition returns the operand for a boolean result.
func Condition(at syntax.Node, cond *ir.Expr) Operand { return Computed(at, KindBool, cond) }

// Null returns the operand for the literal null.
func Null(at syntax.Node) Operand { return Computed(at, KindNull, ir.Null(ir.AnyType)) }

// Invalid returns the result of an operation whose error has been reported.
func Invalid(at syntax.Node) Operand { return Operand{Node: at, X: ir.Null(ir.AnyType)} }

// Number returns the operand for a numeric constant.
func Number(at syntax.Node, n runtime.Num) Operand {
	if n.IsFloat() {
		return Computed(at, KindFloat, ir.Number(n))
	}
	return Computed(at, KindInt, ir.Number(n))
}

// ParseTime reads a string constant as RFC 3339 or as a date in UTC.
func ParseTime(o Operand) (Operand, bool) {
	if o.IsLiteral() {
		return o, false
	}
	text, _ := o.X.Text()
	for _, layout := range []string{time.RFC3339Nano, time.DateOnly} {
		if t, err := time.Parse(layout, text); err == nil {
			return Computed(o.Node, KindTime, ir.Const(t.UTC(), ir.TimeType)), true
		}
	}
	return o, false
}
