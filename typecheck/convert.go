package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// argument returns o as the argument for a parameter of type t, or nil if it is not one.
// Null becomes nil if t has that, and stays null otherwise, which skips the call.
// So does a number that does not fit, wherever in the argument it is.
func (c *checker) argument(o operand, t types.Type) *ir.Expr {
	if o.IsLiteral() || !ir.CanBeNil(t) {
		return c.convert(o, t)
	}
	var s ir.Scope
	mayNotFit := o.Kind.IsNumeric() && o.Whole().Stored == nil && !ir.SameType(concrete(o).Type, o.X.Type)
	if mayNotFit {
		o = lower.Share(&s, o)
	}
	x := c.convert(o, t)
	switch {
	case x == nil:
		return nil
	case mayNotFit:
		return s.Wrap(ir.If(ir.IsNull(o.X), ir.Zero(t), x))
	}
	return ir.OrZero(x)
}

// takesStored reports whether a parameter of type t gets o as Go holds it, and not the value behind that.
func takesStored(t types.Type, o operand) bool {
	stored := o.Whole().Stored
	return stored != nil && types.AssignableTo(stored.Type, t)
}

// convert returns o as a value of the Go type t, or nil if it cannot be one.
func (c *checker) convert(o operand, t types.Type) *ir.Expr {
	if o.Choice != nil && types.IsInterface(t) && (o.IsTestedBySide() || o.Whole().Kind == lower.KindStruct) {
		if x := c.convertSides(o, t); x != nil {
			return x
		}
	}
	if o.Wrapper != nil {
		if x := c.convertValue(o.Whole(), t); x != nil {
			return x
		}
	}
	if x := c.convertValue(o, t); x != nil || o.Choice == nil {
		return x
	}
	return c.convertSides(o, t)
}

// convertSides converts each side of a choice by itself, as if it alone had been written.
func (c *checker) convertSides(o operand, t types.Type) *ir.Expr {
	var s ir.Scope
	takesFirst, first := o.Choice.Open(&s, func(s *ir.Scope, o operand) operand { return c.shareAsStored(s, o, ir.Unnamed) })
	if types.IsInterface(t) && o.Kind.IsNumeric() && first.X != nil && o.Choice.Cond == nil { // the number, and not a pointer to it
		first = first.With(first.X)
	}
	x, y := c.convert(first, t), c.convert(o.Choice.Second, t)
	if x == nil || y == nil {
		return nil
	}
	return s.Wrap(ir.If(takesFirst, x, y))
}

func (c *checker) convertValue(o operand, t types.Type) *ir.Expr {
	switch {
	case o.IsLiteral():
		return c.convertList(o, t)
	case o.Kind == lower.KindNull:
		return lower.AfterCalls(ir.Null(t), o)
	case types.IsInterface(t):
		return convertToInterface(o, t)
	case o.Stored != nil && types.AssignableTo(o.Stored.Type, t):
		return ir.Convert(o.Stored, t)
	case o.Kind != lower.KindDynamic && (types.AssignableTo(o.X.Type, t) || ir.SameType(o.X.Type, t)):
		return ir.Convert(o.X, t)
	case o.Stored != nil && ir.Pointee(t) != nil && types.Identical(o.X.Type, ir.Pointee(t)):
		return ir.Convert(ir.Addr(o.X), t)
	case ir.IsDuration(t) && o.IsBareConst() && !isZero(o):
		return nil
	}
	return c.convertScalar(o, t, false)
}

// convertScalar converts between types of one kind. A number that t does not
// have becomes null. Bytes become a string only if that is not kept.
func (c *checker) convertScalar(o operand, t types.Type, transient bool) *ir.Expr {
	want := lower.KindOf(t)
	o = lower.Expecting(want, o)
	if _, isNamed := types.Unalias(t).(*types.Named); isNamed && o.Named() != nil && !ir.SameType(o.Named(), t) {
		return nil
	}
	switch {
	case want == lower.KindFloat && o.Kind.IsNumeric():
		return ir.Round(o.X, t)
	case want == lower.KindInt && o.Kind.IsNumeric() && (o.Kind != lower.KindFloat || o.IsConst() || transient):
		if x := ir.Narrow(o.X, t); x.Op != ir.OpNull || !o.IsConst() || transient {
			return x
		}
	case want == lower.KindText && o.Kind == lower.KindText:
		if ir.IsBytes(t) == ir.IsBytes(o.X.Type) || ir.IsBytes(t) && o.IsConst() || transient {
			return ir.Convert(o.X, t)
		}
	case want == o.Kind && (want == lower.KindBool || want == lower.KindTime):
		return ir.Convert(o.X, t)
	case want == lower.KindTime:
		if parsed, ok := lower.ParseTime(o); ok {
			return parsed.X
		}
	}
	return nil
}

func convertToInterface(o operand, t types.Type) *ir.Expr {
	x := o.Stored
	switch {
	case x == nil && o.Kind == lower.KindDynamic:
		return nil
	case x == nil:
		x = concrete(o)
	case ir.Pointee(x.Type) != nil || o.Kind == lower.KindOpaque && types.IsInterface(x.Type):
		x = ir.NonNil(x) // or the interface would hold a nil pointer and not be nil
	}
	if !types.AssignableTo(x.Type, t) && o.Kind == lower.KindOpaque {
		x = o.X // a pointer to an interface stands for that interface
	}
	if x.Type == ir.NumType || !types.AssignableTo(x.Type, t) {
		return nil
	}
	return ir.Convert(x, t)
}

// concrete returns a computed value in the Go type that its author would expect of it.
func concrete(o operand) *ir.Expr {
	switch {
	case o.Kind.IsNumeric() && o.Type != nil && ir.IsInteger(o.Type):
		return ir.Narrow(o.X, o.Type)
	case o.Kind == lower.KindInt && o.IsConst() && ir.IsInteger(o.X.Type) && ir.PortableRangeOf(ir.IntType).Contains(o.X.Bounds()):
		return ir.Convert(o.X, ir.IntType)
	case o.Kind == lower.KindInt && o.X.Type == ir.NumType:
		return ir.Narrow(o.X, ir.Int64Type)
	case o.Kind.IsNumeric() && o.Type != nil:
		return ir.Round(o.X, o.Type)
	}
	return o.X
}

func (c *checker) convertList(list operand, t types.Type) *ir.Expr {
	_, isSlice := t.Underlying().(*types.Slice)
	array, isArray := t.Underlying().(*types.Array)
	if !isSlice && (!isArray || array.Len() != int64(len(list.Elems))) {
		return nil
	}
	_, elemType := ir.Members(t)
	elems := make([]*ir.Expr, len(list.Elems))
	for i, elem := range list.Elems {
		if elems[i] = c.argument(elem, elemType); elems[i] == nil {
			return nil
		}
	}
	return ir.Composite(t, elems)
}
