package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
)

// expecting returns a dynamic operand as a scalar of kind k, which is null when
// it holds anything else. Likewise a json.Number becomes a number where one is
// expected. Any other operand, or kind, leaves it as it is.
func expecting(k kind, o operand) operand {
	switch {
	case k.isNumeric() && o.isJSONNumber():
		return computed(o.node, kindNumber, ir.JSONNumber.Of(ir.Convert(o.x, o.typ)))
	case o.kind != kindDynamic:
		return o
	case k.isNumeric():
		return computed(o.node, kindNumber, ir.ValueNum.Of(o.x))
	case k == kindText:
		return computed(o.node, k, ir.ValueText.Of(o.x))
	case k == kindBool:
		return computed(o.node, k, ir.ValueBool.Of(o.x))
	case k == kindTime:
		return computed(o.node, k, ir.ValueTime.Of(o.x))
	}
	return o
}

func (o operand) isJSONNumber() bool { return o.typ != nil && ir.IsJSONNumber(o.typ) }

// dynamic returns o as a runtime.Value, or nil if that would take an allocation.
func (c *checker) dynamic(o operand) *ir.Expr {
	if o.isLiteral() {
		if list := constantList(o); list != nil {
			return ir.ValueOfSlice.Of(list)
		}
		return nil
	}
	switch o.kind {
	case kindDynamic:
		return o.x
	case kindNull:
		return ir.After([]*ir.Expr{o.x}, ir.Null(ir.ValueType))
	case kindInt, kindFloat, kindNumber:
		return ir.ValueOfNum.Of(ir.Convert(o.x, ir.NumType))
	case kindText:
		if ir.IsBytes(o.x.Type) {
			return ir.ValueOfSlice.Of(o.x) // which keeps a nil apart from empty text, and can be copied for Go code
		}
		return ir.ValueOfText.Of(ir.Convert(o.x, ir.StringType))
	case kindBool:
		return ir.ValueOfBool.Of(ir.Convert(o.x, ir.BoolType))
	case kindTime:
		return ir.ValueOfTime.Of(o.x)
	case kindMap:
		return ir.ValueOf.Of(o.x)
	}
	if _, ok := o.x.Type.Underlying().(*types.Slice); ok {
		return ir.ValueOfSlice.Of(o.x)
	}
	return nil
}

// constantList returns a literal list of constants as a []any, and nil for any other.
func constantList(list operand) *ir.Expr {
	if list.kind != kindList {
		return nil
	}
	elems := make([]*ir.Expr, len(list.elems))
	for i, elem := range list.elems {
		switch {
		case elem.isLiteral():
			elems[i] = constantList(elem)
		case elem.x.Op == ir.OpNull:
			elems[i] = ir.Zero(ir.AnyType)
		case elem.isConst():
			elems[i] = elem.x
		}
		if elems[i] == nil {
			return nil
		}
		elems[i] = ir.Convert(elems[i], ir.AnyType)
	}
	return ir.Composite(types.NewSlice(ir.AnyType), elems)
}
