package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
)

// argument returns o as the argument for a parameter of type t, or nil if it is not one.
// Null becomes nil if t has that, and stays null otherwise.
func (c *checker) argument(o operand, t types.Type) *ir.Expr {
	x := c.convert(o, t)
	if x != nil && ir.CanBeNil(t) {
		return ir.OrZero(x)
	}
	return x
}

// convert returns o as a value of the Go type t, or nil if it cannot be one.
func (c *checker) convert(o operand, t types.Type) *ir.Expr {
	switch {
	case o.isLiteral():
		return c.convertList(o, t)
	case o.kind == kindNull:
		return regardless(ir.Null(t), o)
	case types.IsInterface(t):
		return convertToInterface(o, t)
	case o.stored != nil && types.AssignableTo(o.stored.Type, t):
		return ir.Convert(o.stored, t)
	case o.kind != kindDynamic && (types.AssignableTo(o.x.Type, t) || ir.SameType(o.x.Type, t)):
		return ir.Convert(o.x, t)
	case o.stored != nil && ir.Pointee(t) != nil && types.Identical(o.x.Type, ir.Pointee(t)):
		return ir.Convert(ir.Addr(o.x), t)
	case ir.IsDuration(t) && o.isBare() && !isZero(o):
		return nil
	}
	return c.convertScalar(o, t, false)
}

// convertScalar converts between types of one kind. A number that t does not
// have becomes null. Bytes become a string only if that is not kept.
func (c *checker) convertScalar(o operand, t types.Type, transient bool) *ir.Expr {
	want := kindOf(t)
	o = expecting(want, o)
	if _, isNamed := types.Unalias(t).(*types.Named); isNamed && o.named() != nil && !ir.SameType(o.named(), t) {
		return nil
	}
	switch {
	case want == kindFloat && o.kind.isNumeric():
		return ir.Convert(o.x, t)
	case want == kindInt && o.kind.isNumeric() && (o.kind != kindFloat || o.isConst() || transient):
		if x := ir.Narrow(o.x, t); x.Op != ir.OpNull || !o.isConst() || transient {
			return x
		}
	case want == kindText && o.kind == kindText:
		if ir.IsBytes(t) == ir.IsBytes(o.x.Type) || ir.IsBytes(t) && o.isConst() || transient {
			return ir.Convert(o.x, t)
		}
	case want == o.kind && (want == kindBool || want == kindTime):
		return ir.Convert(o.x, t)
	case want == kindTime:
		if parsed, ok := parseTime(o); ok {
			return parsed.x
		}
	}
	return nil
}

func convertToInterface(o operand, t types.Type) *ir.Expr {
	x := o.stored
	switch {
	case x == nil && o.kind == kindDynamic:
		return nil
	case x == nil:
		x = concrete(o)
	case ir.Pointee(x.Type) != nil:
		x = ir.NonNil(x) // or the interface would hold a nil pointer and not be nil
	}
	if x.Type == ir.NumType || !types.AssignableTo(x.Type, t) {
		return nil
	}
	return ir.Convert(x, t)
}

// concrete returns a computed value in the Go type that its author would expect of it.
func concrete(o operand) *ir.Expr {
	switch {
	case o.kind.isNumeric() && o.typ != nil && ir.IsInteger(o.typ):
		return ir.Narrow(o.x, o.typ)
	case o.kind == kindInt && o.isConst() && ir.IsInteger(o.x.Type) && ir.PortableRangeOf(ir.IntType).Contains(o.x.Bounds()):
		return ir.Convert(o.x, ir.IntType)
	case o.kind == kindInt && o.x.Type == ir.NumType:
		return ir.Narrow(o.x, ir.Int64Type)
	case o.kind.isNumeric() && o.typ != nil:
		return ir.Convert(o.x, o.typ)
	}
	return o.x
}

func (c *checker) convertList(list operand, t types.Type) *ir.Expr {
	slice, ok := t.Underlying().(*types.Slice)
	if !ok {
		return nil
	}
	elems := make([]*ir.Expr, len(list.elems))
	for i, elem := range list.elems {
		if elems[i] = c.argument(elem, slice.Elem()); elems[i] == nil {
			return nil
		}
	}
	return ir.Slice(t, elems)
}
