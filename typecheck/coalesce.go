package typecheck

import (
	"go/types"
	"net"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// coalesce lowers a ?? b.
func (c *checker) coalesce(at syntax.Node, a, b operand) operand {
	switch {
	case lower.AnyInvalid(a, b):
		return lower.Invalid(at)
	case a.Kind == lower.KindNull && a.X.Calls && !b.IsLiteral():
		return b.At(at).With(lower.AfterCalls(b.X, a))
	case a.Kind == lower.KindNull:
		return b.At(at)
	case b.Kind == lower.KindNull && b.X.Calls && !a.IsLiteral():
		return a.At(at).With(ir.Coalesce(lower.UnlessNil(a), lower.AfterCalls(ir.Null(a.X.Type), b)))
	case b.Kind == lower.KindNull || a.IsLiteral():
		return a.At(at)
	}
	b = c.defaultFor(a, b)
	result, ok := c.coalesceWrappers(at, a, b)
	if !ok {
		result = c.coalesceValues(at, a, b)
	}
	if !result.IsInvalid() {
		join := func(a, b operand) operand { return c.coalesce(at, a, b) }
		result.Choice = &lower.Choice{First: a, Second: b, AreUnlike: c.isLostIn(result, a) || c.isLostIn(result, b), Join: join}
	}
	return result
}

// defaultFor returns the default b as the type of a reads it, if b is a constant that needs reading.
func (c *checker) defaultFor(a, b operand) operand {
	if isIP(a) && b.IsBareConst() {
		if text, _ := b.X.Text(); net.ParseIP(text) != nil {
			return b.With(ir.String(string(net.ParseIP(text))))
		}
	}
	constant := c.constantBeside(a, b).Whole()
	if constant.X == b.Whole().X {
		return b
	}
	// All evaluations share a parsed constant, so a pointer method must not reach it.
	return c.unwrap(constant.With(ir.Copy(constant.X)))
}

// coalesceWrappers chooses between two wrappers of one type, so that the result still has their fields.
func (c *checker) coalesceWrappers(at syntax.Node, a, b operand) (operand, bool) {
	if a.Wrapper == nil || b.Wrapper == nil || !types.Identical(a.Whole().Type, b.Whole().Type) {
		return operand{}, false
	}
	var s ir.Scope
	a = lower.Share(&s, a)
	chosen := s.Wrap(ir.If(ir.NotNull(a.X), a.Whole().X, b.Whole().X))
	return c.unwrap(a.Whole().At(at).With(chosen)), true
}

func (c *checker) coalesceValues(at syntax.Node, a, b operand) operand {
	if b.IsJSONNumber() && a.Kind.IsNumeric() || a.IsJSONNumber() && b.Kind.IsNumeric() {
		a, b = lower.Expecting(lower.KindNumber, a), lower.Expecting(lower.KindNumber, b)
	}
	result := operand{Node: at, Kind: a.Kind, Type: a.Type}
	x, y := lower.UnlessNil(a), b.X
	switch {
	case a.Kind == lower.KindDynamic || b.Kind == lower.KindDynamic:
		result.Kind, result.Type = lower.KindDynamic, nil
		x, y = lower.AsDynamic(a.With(x)), lower.AsDynamic(b)
	case !c.namesAgree(at, a, b) || !c.unitsAgree(a, b):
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
			return c.mismatch(at, "use ?? on", a, b)
		}
		if a.Kind == lower.KindOpaque && ir.CanBeNil(y.Type) && b.Kind == lower.KindOpaque {
			y = ir.NonNil(y) // a nil interface or function is null on this side too
		}
	}
	if x == nil || y == nil {
		return c.mismatch(at, "use ?? on", a, b)
	}
	return result.With(ir.Coalesce(x, y))
}

// floatDefault returns a constant as the float type t if that keeps its value, and else as a float64.
func floatDefault(constant operand, t types.Type) *ir.Expr {
	if needsRounding(constant) {
		t = ir.Float64Type
	}
	return ir.Convert(constant.X, t)
}

// isLostIn reports whether a side compares by some rule that the result of ?? does not follow.
func (c *checker) isLostIn(result, side operand) bool {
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

// testSides returns test of whichever side the choice o takes. Where the test is
// an error for a side's own type, it gets that side as the type of o.
func (c *checker) testSides(o operand, test func(side operand) *ir.Expr) *ir.Expr {
	testSide := func(side operand) *ir.Expr {
		if result, ok := c.try(func() *ir.Expr { return test(side) }); ok {
			return result
		}
		if o.Kind == lower.KindDynamic {
			return test(o.With(lower.AsDynamic(side)).At(o.Node))
		}
		return test(o.With(ir.Convert(side.X, o.X.Type)))
	}
	var s ir.Scope
	first := lower.Share(&s, o.Choice.First)
	return s.Wrap(ir.If(ir.Not(lower.IsNull(first)), testSide(first), testSide(o.Choice.Second)))
}
