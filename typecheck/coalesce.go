package typecheck

import (
	"go/types"
	"net"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// choice is the two sides of first ?? second.
//
// The result has one type, but some rules depend on the type of the side that is
// taken. With a *float32 rate, (rate ?? 0.1) == 0.1 must round the last constant
// beside rate, and not beside the default. Such a test is made of each side.
type choice struct {
	first, second operand
	areUnlike     bool                       // the result's type has lost something that a test needs
	join          func(a, b operand) operand // lowers a ?? b again
}

func (o operand) keepsSidesApart() bool { return o.choice != nil && o.choice.areUnlike }

// share returns the choice with its calls made within s. Those of the second side
// are still only made if the first is null.
func (ch *choice) share(s *ir.Scope) operand {
	first, second := share(s, ch.first), ch.second
	if !second.isLiteral() && second.x.Calls {
		second = second.with(s.Bind(ir.When(isNull(first), second.x), "fallback"))
	}
	return ch.join(first, second)
}

// coalesce lowers a ?? b.
func (c *checker) coalesce(at syntax.Node, a, b operand) operand {
	switch {
	case anyInvalid(a, b):
		return invalid(at)
	case a.kind == kindNull && a.x.Calls && !b.isLiteral():
		return b.at(at).with(regardless(b.x, a))
	case a.kind == kindNull:
		return b.at(at)
	case b.kind == kindNull && b.x.Calls && !a.isLiteral():
		return a.at(at).with(ir.Coalesce(unlessNil(a), regardless(ir.Null(a.x.Type), b)))
	case b.kind == kindNull || a.isLiteral():
		return a.at(at)
	}
	b = c.defaultFor(a, b)
	result, ok := c.coalesceWrappers(at, a, b)
	if !ok {
		result = c.coalesceValues(at, a, b)
	}
	if !result.isInvalid() {
		join := func(a, b operand) operand { return c.coalesce(at, a, b) }
		result.choice = &choice{a, b, c.isLostIn(result, a) || c.isLostIn(result, b), join}
	}
	return result
}

// defaultFor returns the default b as the type of a reads it, if b is a constant that needs reading.
func (c *checker) defaultFor(a, b operand) operand {
	if isIP(a) && b.isBare() {
		if text, _ := b.x.Text(); net.ParseIP(text) != nil {
			return b.with(ir.String(string(net.ParseIP(text))))
		}
	}
	constant := c.constantBeside(a, b).whole()
	if constant.x == b.whole().x {
		return b
	}
	// All evaluations share a parsed constant, so a pointer method must not reach it.
	return c.unwrap(constant.with(ir.Copy(constant.x)))
}

// coalesceWrappers chooses between two wrappers of one type, so that the result still has their fields.
func (c *checker) coalesceWrappers(at syntax.Node, a, b operand) (operand, bool) {
	if a.wrapper == nil || b.wrapper == nil || !types.Identical(a.whole().typ, b.whole().typ) {
		return operand{}, false
	}
	var s ir.Scope
	a = share(&s, a)
	chosen := s.Wrap(ir.If(ir.NotNull(a.x), a.whole().x, b.whole().x))
	return c.unwrap(a.whole().at(at).with(chosen)), true
}

func (c *checker) coalesceValues(at syntax.Node, a, b operand) operand {
	if b.isJSONNumber() && a.kind.isNumeric() || a.isJSONNumber() && b.kind.isNumeric() {
		a, b = expecting(kindNumber, a), expecting(kindNumber, b)
	}
	result := operand{node: at, kind: a.kind, typ: a.typ}
	x, y := unlessNil(a), b.x
	switch {
	case a.kind == kindDynamic || b.kind == kindDynamic:
		result.kind, result.typ = kindDynamic, nil
		x, y = c.dynamic(a.with(x)), c.dynamic(b)
	case !c.namesAgree(at, a, b) || !c.unitsAgree(a, b):
		return invalid(at)
	case a.kind.isNumeric() && b.kind.isNumeric():
		if a.kind == kindFloat && b.isConst() {
			y = floatDefault(b, x.Type)
		} else if a.kind != b.kind {
			result.kind = kindNumber
		}
		result.typ = resultType(a, b)
		x, y = ir.Unify(x, y)
	case a.kind == kindText && b.kind == kindText && !types.Identical(x.Type, y.Type):
		if result.typ = resultType(a, b); result.typ == nil || ir.IsBytes(result.typ) {
			result.typ = a.typ
		}
		x, y = ir.Convert(x, ir.StringType), ir.Convert(unlessNil(b), ir.StringType)
	default:
		if y = c.convert(b, x.Type); y == nil {
			return c.mismatch(at, "use ?? on", a, b)
		}
		if a.kind == kindOpaque && ir.CanBeNil(y.Type) && b.kind == kindOpaque {
			y = ir.NonNil(y) // a nil interface or function is null on this side too
		}
	}
	if x == nil || y == nil {
		return c.mismatch(at, "use ?? on", a, b)
	}
	return result.with(ir.Coalesce(x, y))
}

// floatDefault returns a constant as the float type t if that keeps its value, and else as a float64.
func floatDefault(constant operand, t types.Type) *ir.Expr {
	if needsRounding(constant) {
		t = ir.Float64Type
	}
	return ir.Convert(constant.x, t)
}

// isLostIn reports whether a side compares by some rule that the result of ?? does not follow.
func (c *checker) isLostIn(result, side operand) bool {
	switch {
	case side.keepsSidesApart():
		return true
	case side.isLiteral() || side.kind == kindDynamic:
		return false
	case ir.BasicKind(side.x.Type) == types.Float32:
		return ir.BasicKind(result.x.Type) != types.Float32
	case result.kind != kindDynamic:
		return false
	}
	return needsRounding(side) || side.isJSONNumber() || isIP(side) || isHardwareAddress(side) ||
		side.named() != nil && side.kind != kindTime && c.comparisonMethod(side.named()) != ""
}

// testSides returns test of whichever side the choice o takes. Where the test is
// an error for a side's own type, it gets that side as the type of o.
func (c *checker) testSides(o operand, test func(side operand) *ir.Expr) *ir.Expr {
	testSide := func(side operand) *ir.Expr {
		if result, ok := c.try(func() *ir.Expr { return test(side) }); ok {
			return result
		}
		if o.kind == kindDynamic {
			return test(o.with(c.dynamic(side)).at(o.node))
		}
		return test(o.with(ir.Convert(side.x, o.x.Type)))
	}
	var s ir.Scope
	first := share(&s, o.choice.first)
	return s.Wrap(ir.If(ir.Not(isNull(first)), testSide(first), testSide(o.choice.second)))
}
