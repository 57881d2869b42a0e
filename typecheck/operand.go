package typecheck

import (
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// kind is what rules can do with a value. It is spelled as messages name it.
type kind string

const (
	kindInvalid kind = "" // an error has been reported
	kindNull    kind = "null"
	kindBool    kind = "boolean"
	kindInt     kind = "integer" // held as a float once it has overflowed
	kindFloat   kind = "float"
	kindNumber  kind = "number" // an integer or a float, as the data has it
	kindText    kind = "string" // also []byte
	kindTime    kind = "time"
	kindList    kind = "list"
	kindMap     kind = "map"
	kindStruct  kind = "struct"
	kindDynamic kind = "dynamic value"
	kindOpaque  kind = "opaque value" // functions, channels, interfaces with methods
)

func (k kind) isNumeric() bool { return k == kindInt || k == kindFloat || k == kindNumber }

// operand is a lowered expression, with what type checking needs to know of it.
type operand struct {
	node syntax.Node
	kind kind

	// typ is the Go type that the user declared, behind any pointers. It is nil
	// for literals, and for results in which no named type took part.
	typ types.Type

	// x is the value, behind any pointers. A literal list or document has elems instead.
	x     *ir.Expr
	elems []operand
	keys  []string // of a document's elems

	// stored is the value as Go holds it, if it was read and not computed.
	stored *ir.Expr

	wrapper *wrapper // the struct that it was read out of, if it stands for another value
	choice  *choice  // its two sides, if it is the result of ??

	isElement bool    // node is the collection that it is from
	column    *column // the field that it is, when a rule is lowered over columns
}

func (o operand) isInvalid() bool { return o.kind == kindInvalid }
func (o operand) isLiteral() bool { return o.x == nil }
func (o operand) isConst() bool   { return o.x != nil && o.x.IsConst() }

func (o operand) isDuration() bool { return o.typ != nil && ir.IsDuration(o.typ) }

// isBare reports whether o is a constant that has no named type.
func (o operand) isBare() bool { return o.isConst() && o.named() == nil }

// named returns o's type if that is a defined type, and else nil.
func (o operand) named() types.Type {
	if named, ok := types.Unalias(o.typ).(*types.Named); ok {
		return named
	}
	return nil
}

// at returns o as the value of another node.
func (o operand) at(n syntax.Node) operand {
	o.node = n
	return o
}

// with returns o with its value replaced by one that was computed from it.
func (o operand) with(x *ir.Expr) operand {
	o.x, o.stored, o.column, o.wrapper, o.choice = x, nil, nil, nil, nil
	return o
}

func anyInvalid(operands ...operand) bool { return slices.ContainsFunc(operands, operand.isInvalid) }

func computed(at syntax.Node, k kind, x *ir.Expr) operand { return operand{node: at, kind: k, x: x} }

func condition(at syntax.Node, cond *ir.Expr) operand { return computed(at, kindBool, cond) }

func null(at syntax.Node) operand { return computed(at, kindNull, ir.Null(ir.AnyType)) }

// maxIndirections stops at a pointer type that points to itself.
const maxIndirections = 8

// follow returns the value behind pointers and sql.Null*s.
func follow(x *ir.Expr) *ir.Expr {
	for range maxIndirections {
		if ir.Pointee(x.Type) != nil {
			x = ir.Deref(x)
		} else if isSQLNull(x.Type) {
			x = validValue(x)
		}
	}
	return x
}

// read returns the operand for a value that Go holds.
func (c *checker) read(at syntax.Node, stored *ir.Expr) operand {
	return c.unwrap(c.readWhole(at, stored))
}

// readWhole is read, but leaves a wrapper such as pgtype.Text as the struct that it is.
func (c *checker) readWhole(at syntax.Node, stored *ir.Expr) operand {
	x := follow(stored)
	if isBroken(x.Type) {
		return c.errorf(at, diag.Load, "the type of %s has errors in its Go declaration", c.text(at))
	}
	o := operand{node: at, kind: kindOf(x.Type), typ: x.Type, x: x, stored: stored}
	if o.kind == kindDynamic && x.Type != ir.ValueType {
		o.x = ir.ValueOf.Of(x)
	} else if o.kind == kindOpaque && ir.CanBeNil(x.Type) {
		o.x = ir.NonNil(x)
	}
	if x.Type == ir.ValueType {
		o.typ, o.stored = nil, nil
	}
	return o
}

func kindOf(t types.Type) kind {
	switch {
	case t == ir.ValueType:
		return kindDynamic
	case t == ir.NumType:
		return kindNumber
	case ir.IsBool(t):
		return kindBool
	case ir.IsInteger(t):
		return kindInt
	case ir.IsFloat(t):
		return kindFloat
	case ir.IsString(t), ir.IsBytes(t):
		return kindText
	case ir.IsTime(t):
		return kindTime
	}
	switch u := t.Underlying().(type) {
	case *types.Slice, *types.Array:
		return kindList
	case *types.Map:
		return kindMap
	case *types.Struct:
		return kindStruct
	case *types.Interface:
		if u.Empty() {
			return kindDynamic
		}
	}
	return kindOpaque
}

// isBroken reports whether t, or what it is a collection of, did not type-check.
func isBroken(t types.Type) bool {
	for range maxIndirections {
		if m, ok := t.Underlying().(*types.Map); ok && m.Key().Underlying() == types.Typ[types.Invalid] {
			return true
		}
		if container, ok := t.Underlying().(interface{ Elem() types.Type }); ok {
			t = container.Elem()
		}
	}
	return t.Underlying() == types.Typ[types.Invalid]
}

func isSQLNull(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && strings.HasPrefix(named.Obj().Name(), "Null") && ir.IsNamed(t, "database/sql", named.Obj().Name())
}

// validValue unwraps a sql.Null*, each of which is a value followed by Valid.
func validValue(x *ir.Expr) *ir.Expr {
	var s ir.Scope
	fields, x := x.Type.Underlying().(*types.Struct), s.Share(x, "column")
	return s.Wrap(ir.When(ir.Holds(ir.Field(x, fields.Field(1))), ir.Field(x, fields.Field(0))))
}
