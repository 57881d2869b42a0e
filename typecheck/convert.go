package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
)

// argument returns o as the argument for a parameter of type t, or nil if it is not one.
// Null becomes nil if t has that, and stays null otherwise, which skips the call.
// So does a number that does not fit, wherever in the argument it is.
func (c *checker) argument(o operand, t types.Type) *ir.Expr {
	if o.isLiteral() || !ir.CanBeNil(t) {
		return c.convert(o, t)
	}
	var s ir.Scope
	mayNotFit := o.kind.isNumeric() && o.whole().stored == nil && !ir.SameType(concrete(o).Type, o.x.Type)
	if mayNotFit {
		o = share(&s, o)
	}
	x := c.convert(o, t)
	switch {
	case x == nil:
		return nil
	case mayNotFit:
		return s.Wrap(ir.If(ir.IsNull(o.x), ir.Zero(t), x))
	}
	return ir.OrZero(x)
}

// takesStored reports whether a parameter of type t gets o as Go holds it, and not the value behind that.
func takesStored(t types.Type, o operand) bool {
	stored := o.whole().stored
	return stored != nil && types.AssignableTo(stored.Type, t)
}

// convert returns o as a value of the Go type t, or nil if it cannot be one.
func (c *checker) convert(o operand, t types.Type) *ir.Expr {
	if o.choice != nil && types.IsInterface(t) && (o.keepsSidesApart() || o.whole().kind == kindStruct) {
		if x := c.convertSides(o, t); x != nil {
			return x
		}
	}
	if o.wrapper != nil {
		if x := c.convertValue(o.whole(), t); x != nil {
			return x
		}
	}
	if x := c.convertValue(o, t); x != nil || o.choice == nil {
		return x
	}
	return c.convertSides(o, t)
}

// convertSides converts each side of a ?? b by itself, as if it alone had been written.
func (c *checker) convertSides(o operand, t types.Type) *ir.Expr {
	var s ir.Scope
	first, second := c.shareAsStored(&s, o.choice.first, ir.Unnamed), o.choice.second
	isPresent := ir.Not(isNull(first))
	if types.IsInterface(t) && o.kind.isNumeric() && first.x != nil { // the number, and not a pointer to it
		first = first.with(first.x)
	}
	x, y := c.convert(first, t), c.convert(second, t)
	if x == nil || y == nil {
		return nil
	}
	return s.Wrap(ir.If(isPresent, x, y))
}

func (c *checker) convertValue(o operand, t types.Type) *ir.Expr {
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
		return ir.Round(o.x, t)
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
	case ir.Pointee(x.Type) != nil || o.kind == kindOpaque && types.IsInterface(x.Type):
		x = ir.NonNil(x) // or the interface would hold a nil pointer and not be nil
	}
	if !types.AssignableTo(x.Type, t) && o.kind == kindOpaque {
		x = o.x // a pointer to an interface stands for that interface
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
		return ir.Round(o.x, o.typ)
	}
	return o.x
}

func (c *checker) convertList(list operand, t types.Type) *ir.Expr {
	_, isSlice := t.Underlying().(*types.Slice)
	array, isArray := t.Underlying().(*types.Array)
	if !isSlice && (!isArray || array.Len() != int64(len(list.elems))) {
		return nil
	}
	_, elemType := ir.Members(t)
	elems := make([]*ir.Expr, len(list.elems))
	for i, elem := range list.elems {
		if elems[i] = c.argument(elem, elemType); elems[i] == nil {
			return nil
		}
	}
	return ir.Composite(t, elems)
}
