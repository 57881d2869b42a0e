package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
)

// mayBeNull reports whether isAbsent can hold for o.
func (o operand) mayBeNull() bool { return o.kind == kindDynamic || !o.isLiteral() && o.x.Nullable }

// unlessNil returns o's value, or null if that is a nil slice, map or interface.
func unlessNil(o operand) *ir.Expr {
	if o.kind == kindDynamic {
		var s ir.Scope
		x := s.Bind(o.x, "v")
		return s.Wrap(ir.When(ir.Not(isNull(o.with(x))), x))
	}
	if o.kind != kindOpaque && ir.CanBeNil(o.x.Type) {
		return ir.NonNil(o.x)
	}
	return o.x
}

// isNull is the test "is null", which a nil slice or map passes too.
func isNull(o operand) *ir.Expr {
	switch {
	case o.isLiteral():
		return regardless(ir.False, o)
	case o.kind == kindDynamic:
		return ir.Not(ir.Compare(ir.OpEq, valueIsNull.Of(o.x), ir.False))
	}
	return ir.IsNull(unlessNil(o))
}

// isAbsent tests for a null that is not a nil slice or map, which count as empty.
// The operand must have been shared.
func isAbsent(o operand) *ir.Expr {
	switch {
	case o.isLiteral():
		return ir.False
	case o.kind == kindDynamic:
		return ir.And(isNull(o), ir.IsNull(valueLen.Of(o.x)))
	}
	return ir.IsNull(o.x)
}

// coalesce lowers a ?? b.
func (c *checker) coalesce(at syntax.Node, a, b operand) operand {
	switch {
	case anyInvalid(a, b):
		return invalid(at)
	case a.kind == kindNull:
		return b.at(at)
	case b.kind == kindNull || a.isLiteral():
		return a.at(at)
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
			y = ir.Convert(y, x.Type)
		} else if a.kind != b.kind {
			result.kind = kindNumber
		}
		result.typ = resultType(a, b)
		x, y = ir.Unify(x, y)
	case a.kind == kindText && b.kind == kindText && !types.Identical(x.Type, y.Type):
		x, y = ir.Convert(x, ir.StringType), ir.Convert(y, ir.StringType)
	default:
		if y = c.convert(b, x.Type); y == nil {
			return c.mismatch(at, "use ?? on", a, b)
		}
	}
	if x == nil || y == nil {
		return c.mismatch(at, "use ?? on", a, b)
	}
	return result.with(ir.Coalesce(x, y))
}
