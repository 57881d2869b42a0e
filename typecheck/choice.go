package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// This file has what a ?? b and c ? a : b have in common.

// combine brings the sides of a choice to one type, and returns what choose makes of them.
// Where their types differ, that of a leads. verb names the operation in an error.
func (c *checker) combine(at syntax.Node, verb string, a, b operand, choose func(x, y *ir.Expr) *ir.Expr) operand {
	if b.IsJSONNumber() && a.Kind.IsNumeric() || a.IsJSONNumber() && b.Kind.IsNumeric() {
		a, b = lower.Expecting(lower.KindNumber, a), lower.Expecting(lower.KindNumber, b)
	}
	result := operand{Node: at, Kind: a.Kind, Type: a.Type}
	x, y := a.X, b.X
	switch {
	case a.Kind == lower.KindDynamic || b.Kind == lower.KindDynamic:
		result.Kind, result.Type = lower.KindDynamic, nil
		x, y = lower.AsDynamic(a), lower.AsDynamic(b)
	case !types.IsInterface(x.Type) && !c.namesAgree(at, a, b) || !c.unitsAgree(a, b):
		return lower.Invalid(at)
	case a.Kind.IsNumeric() && b.Kind.IsNumeric():
		if a.Kind == lower.KindFloat && b.IsConst() {
			y = floatDefault(b, x.Type)
		} else if a.Kind != b.Kind {
			result.Kind = lower.KindNumber
		}
		result.Type = resultType(a, b)
		x, y = ir.Unify(x, y)
	case a.Kind == lower.KindText && b.Kind == lower.KindText && !types.Identical(x.Type, y.Type):
		if result.Type = resultType(a, b); result.Type == nil || ir.IsBytes(result.Type) {
			result.Type = a.Type
		}
		x, y = ir.Convert(x, ir.StringType), ir.Convert(lower.UnlessNil(b), ir.StringType)
	default:
		if y = c.convert(b, x.Type); y == nil {
			return c.mismatch(at, verb, a, b)
		}
		if a.Kind == lower.KindOpaque && ir.CanBeNil(y.Type) && b.Kind == lower.KindOpaque {
			y = ir.NonNil(y) // a nil interface or function is null on this side too
		}
	}
	if x == nil || y == nil {
		return c.mismatch(at, verb, a, b)
	}
	return result.With(choose(x, y))
}

// floatDefault returns a constant as the float type t if that keeps its value, and else as a float64.
func floatDefault(constant operand, t types.Type) *ir.Expr {
	if needsRounding(constant) {
		t = ir.Float64Type
	}
	return ir.Convert(constant.X, t)
}

// needsOwnRules reports whether a side compares by some rule that the result of the choice does not follow.
func (c *checker) needsOwnRules(result, side operand) bool {
	switch {
	case side.IsTestedBySide():
		return true
	case side.IsLiteral() || side.Kind == lower.KindDynamic:
		return false
	case ir.BasicKind(side.X.Type) == types.Float32:
		return ir.BasicKind(result.X.Type) != types.Float32
	case result.Kind != lower.KindDynamic:
		return false
	}
	return needsRounding(side) || side.IsJSONNumber() || isIP(side) || isHardwareAddress(side) ||
		side.Named() != nil && side.Kind != lower.KindTime && c.comparisonMethod(side.Named()) != ""
}

// needsSidesBeside reports whether a comparison of o with other must be made of each side of o.
func needsSidesBeside(o, other operand) bool {
	return o.IsTestedBySide() || o.HasConstantBranch() && givesConstantsMeaning(other)
}

// givesConstantsMeaning reports whether a constant that is compared with o may be rounded or parsed first.
func givesConstantsMeaning(o operand) bool {
	_, isBasic := o.Type.(*types.Basic)
	return o.Type != nil && !isBasic || o.IsLiteral() || o.IsTestedBySide() ||
		o.Kind == lower.KindTime || o.Kind == lower.KindDynamic || ir.BasicKind(o.X.Type) == types.Float32
}

// testSides returns a condition that applies test to whichever side the choice o takes.
// If the test is an error for a side's own type, that side is tested as the type of o.
func (c *checker) testSides(o operand, test func(side operand) *ir.Expr) *ir.Expr {
	testSide := func(side operand) *ir.Expr {
		if result, ok := c.try(func() *ir.Expr { return test(side) }); ok {
			return result
		}
		if side.IsLiteral() || side.IsBareConst() && o.Choice.Cond != nil {
			return test(side) // for its error, which says what is wrong with the constant
		}
		if o.Kind == lower.KindDynamic {
			return test(o.With(lower.AsDynamic(side)).At(o.Node))
		}
		return test(o.With(ir.Convert(side.X, o.X.Type)))
	}
	var s ir.Scope
	takesFirst, first := o.Choice.Open(&s, lower.Share)
	return s.Wrap(ir.If(takesFirst, testSide(first), testSide(o.Choice.Second)))
}
