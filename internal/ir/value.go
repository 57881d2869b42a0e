package ir

import (
	"go/types"
	"math"

	"github.com/exprgen/exprgen/runtime"
)

// Ref returns the value of v.
func (v *Var) Ref() *Expr {
	return node(Expr{Op: OpVar, Type: v.Type, Var: v, Nullable: v.Nullable, bounds: v.bounds})
}

// Global returns the value of a package-level variable or function.
func Global(object types.Object) *Expr {
	return node(Expr{Op: OpGlobal, Type: types.Default(object.Type()), Object: object})
}

// GlobalAs is Global for an untyped constant, read as a t.
func GlobalAs(constant *types.Const, t types.Type) *Expr {
	return node(Expr{Op: OpGlobal, Type: t, Object: constant})
}

// Field returns a field of the struct x.
func Field(x *Expr, field *types.Var) *Expr {
	return strict(Expr{Op: OpField, Type: field.Type(), Object: field, Args: []*Expr{x}})
}

// Deref returns what the pointer x points to.
func Deref(x *Expr) *Expr {
	if x.Op == OpAddr {
		return x.Args[0]
	}
	return strict(Expr{Op: OpDeref, Type: Pointee(x.Type), Nullable: true, Args: []*Expr{x}})
}

// NonNil returns x, with nil turned into null.
func NonNil(x *Expr) *Expr {
	if x.Op == OpNonNil {
		return x
	}
	return strict(Expr{Op: OpNonNil, Type: x.Type, Nullable: true, Args: []*Expr{x}})
}

// Lookup returns the element of the map m at key, or null.
func Lookup(m, key *Expr) *Expr {
	_, elem := Members(m.Type)
	return strict(Expr{Op: OpLookup, Type: elem, Nullable: true, Args: []*Expr{m, key}})
}

// Entry returns the element of the map m at key, or its zero value.
func Entry(m, key *Expr) *Expr {
	_, elem := Members(m.Type)
	return strict(Expr{Op: OpEntry, Type: elem, Args: []*Expr{m, key}})
}

// Index returns the element of a slice or array at the integer i, or null.
func Index(list, i *Expr) *Expr {
	_, elem := Members(list.Type)
	args := []*Expr{list, i}
	length, at := Len(list).Bounds(), i.Bounds()
	if at.Hi.Sign() < 0 || at.Lo.Cmp(length.Hi) >= 0 {
		return After(args, Null(elem))
	}
	inRange := at.Lo.Sign() >= 0 && at.Hi.Cmp(length.Lo) < 0
	return strict(Expr{Op: OpIndex, Type: elem, Nullable: !inRange, Args: args})
}

// Len returns the length of a string, slice, array or map.
func Len(x *Expr) *Expr {
	if s, ok := x.Text(); ok {
		return Int(len(s))
	}
	bounds := Between(0, MaxLen)
	switch t := x.Type.Underlying().(type) {
	case *types.Array:
		return Given(x, Const(runtime.Int(t.Len()), IntType))
	case *types.Slice:
		if _, basic := t.Elem().Underlying().(*types.Basic); !basic && isZeroSized(t.Elem()) {
			bounds = Between(0, math.MaxInt64)
		}
	}
	if x.Op == OpConvert && IsString(x.Type) {
		x = x.Args[0]
	}
	return strict(Expr{Op: OpLen, Type: IntType, bounds: &bounds, Args: []*Expr{x}})
}

// isZeroSized reports whether values of t take no memory, so that MaxLen does not bound their number.
func isZeroSized(t types.Type) bool { return types.SizesFor("gc", "amd64").Sizeof(t) == 0 }

// Composite returns a slice, array or struct of type t, made of the given elements or fields.
func Composite(t types.Type, members []*Expr) *Expr {
	return strict(Expr{Op: OpComposite, Type: t, Args: members})
}

// Assert returns what the interface x holds if that is a t, and otherwise null.
func Assert(x *Expr, t types.Type) *Expr {
	if x.Op == OpNonNil {
		x = x.Args[0] // a nil holds no t either
	}
	return strict(Expr{Op: OpAssert, Type: t, Nullable: true, Args: []*Expr{x}})
}

// Convert returns x as a t. A number must fit, unless t is a float type.
func Convert(x *Expr, t types.Type) *Expr {
	switch {
	case SameType(x.Type, t):
		return x
	case x.IsConst() && !IsBytes(t) && !types.IsInterface(t):
		return convertConst(x, t)
	}
	e := Expr{Op: OpConvert, Type: t, Args: []*Expr{x}}
	if IsInteger(t) && IsInteger(x.Type) && RangeOf(t).Contains(x.Bounds()) {
		e.bounds = new(x.Bounds())
	}
	return strict(e)
}

func convertConst(x *Expr, t types.Type) *Expr {
	value, exact := x.Value, true
	if n, ok := x.Num(); ok {
		value, exact = Exactly(n, t)
	}
	if name, ok := x.Object.(*types.Const); ok && exact && isUntyped(name.Type()) {
		return NamedConst(value, t, name)
	}
	return Const(value, t)
}

func isUntyped(t types.Type) bool { return has(t, types.IsUntyped) }

// Unwidened returns the number x without the conversions around it that keep its exact value.
func Unwidened(x *Expr) *Expr {
	for x.Op == OpConvert && IsNumber(x.Args[0].Type) && holdsExactly(x.Type, x.Args[0]) {
		x = x.Args[0]
	}
	return x
}

func holdsExactly(t types.Type, x *Expr) bool {
	switch {
	case t == NumType:
		return true
	case IsInteger(t):
		return IsInteger(x.Type) && holdsOnEveryArch(t, x)
	}
	return BasicKind(t) == types.Float64 && (IsFloat(x.Type) || IsInteger(x.Type) && exactInFloat.Contains(x.Bounds()))
}

// If returns yes if cond holds and no otherwise. Both have one type.
func If(cond, yes, no *Expr) *Expr {
	switch {
	case cond.Is(true):
		return yes
	case cond.Is(false):
		return no
	case yes.Op == OpNull && no.Op == OpNull:
		return After([]*Expr{cond}, no)
	case !IsCondition(yes.Type): // a named bool must keep its type
	case no.Is(false) && !yes.Nullable:
		return And(cond, yes)
	case yes.Is(true) && !no.Nullable:
		return Or(cond, no)
	case yes.Is(false) && !no.Nullable:
		return And(Not(cond), no)
	case no.Is(true) && !yes.Nullable:
		return Or(Not(cond), yes)
	}
	return withoutCopyingLocks(node(Expr{
		Op: OpIf, Type: yes.Type, Args: []*Expr{cond, yes, no},
		Nullable: yes.Nullable || no.Nullable, bounds: boundsOfEither(yes, no),
	}))
}

// When returns x if cond holds, and null otherwise.
func When(cond, x *Expr) *Expr { return If(cond, x, Null(x.Type)) }

// Given returns result, or null if x is null.
func Given(x, result *Expr) *Expr { return When(NotNull(x), result) }

// Coalesce returns x unless it is null, and then fallback. Both have one type.
func Coalesce(x, fallback *Expr) *Expr {
	switch {
	case !x.Nullable || fallback.Op == OpNull:
		return x
	case x.Op == OpNull:
		return fallback
	}
	return withoutCopyingLocks(node(Expr{
		Op: OpCoalesce, Type: x.Type, Args: []*Expr{x, fallback},
		Nullable: fallback.Nullable, bounds: boundsOfEither(x, fallback),
	}))
}

// OrZero returns x, with null turned into Go's zero value.
func OrZero(x *Expr) *Expr { return Coalesce(x, Zero(x.Type)) }

func boundsOfEither(a, b *Expr) *Interval {
	switch {
	case !IsInteger(a.Type):
		return nil
	case b.Op == OpNull:
		return new(a.Bounds())
	}
	return new(a.Bounds().Union(b.Bounds()))
}

// AnyOf returns a stand-in with the type and the bounds of two values, for
// choosing types by. It cannot be evaluated.
func AnyOf(a, b *Expr) *Expr { return (&Var{Type: a.Type, bounds: boundsOfEither(a, b)}).Ref() }
