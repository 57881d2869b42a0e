package lower

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
)

// MayBeNull reports whether IsAbsent can hold for o.
func (o Operand) MayBeNull() bool { return o.Kind == KindDynamic || !o.IsLiteral() && o.X.Nullable }

// UnlessNil returns o's value, or null if that is a nil slice, map or interface.
func UnlessNil(o Operand) *ir.Expr {
	if o.Kind == KindDynamic {
		var s ir.Scope
		x := s.Bind(o.X, ir.Unnamed)
		return s.Wrap(ir.When(ir.Not(IsNull(o.With(x))), x))
	}
	if o.Kind == KindText && o.IsTestedBySide() && o.Choice.Cond != nil { // a string does not show that it was nil bytes
		s := ir.Scope{Bindings: o.Choice.Bindings}
		branch := func(side Operand) *ir.Expr {
			if side.Kind == KindNull {
				return AfterCalls(ir.Null(o.X.Type), side)
			}
			return ir.Convert(UnlessNil(side), o.X.Type)
		}
		return s.Wrap(ir.If(o.Choice.Cond, branch(o.Choice.First), branch(o.Choice.Second)))
	}
	if o.Kind != KindOpaque && ir.CanBeNil(o.X.Type) && o.Wrapper == nil { // a wrapper says itself whether it is null
		return ir.NonNil(o.X)
	}
	return o.X
}

// IsNull returns the test "o is null", which a nil slice or map passes too.
func IsNull(o Operand) *ir.Expr {
	switch {
	case o.IsLiteral():
		return AfterCalls(ir.False, o)
	case o.Kind == KindDynamic:
		return ir.Not(ir.Compare(ir.OpEq, ir.ValueIsNull.Of(o.X), ir.False))
	}
	return ir.IsNull(UnlessNil(o))
}

// IsAbsent is like IsNull, but a nil slice or map does not pass: it counts as empty.
// The operand must have gone through Share.
func IsAbsent(o Operand) *ir.Expr {
	switch {
	case o.IsLiteral():
		return ir.False
	case o.Kind == KindDynamic:
		return ir.And(IsNull(o), ir.IsNull(ir.ValueLen.Of(o.X)))
	}
	return ir.IsNull(o.X)
}

// HasNullLiteral reports whether o is the literal null, or a literal that holds one.
func (o Operand) HasNullLiteral() bool {
	return o.Kind == KindNull || slices.ContainsFunc(o.Elems, Operand.HasNullLiteral)
}
