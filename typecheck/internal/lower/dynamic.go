package lower

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
)

// Expecting returns the view of o for a place that expects a scalar of kind k.
//
// A dynamic value becomes such a scalar, which is null when the value holds
// anything else. A json.Number becomes a number if k is numeric. In all other
// cases the result is o, so the caller must still check its kind.
func Expecting(k Kind, o Operand) Operand {
	switch {
	case k.IsNumeric() && o.IsJSONNumber():
		return Computed(o.Node, KindNumber, ir.JSONNumber.Of(ir.Convert(o.X, o.Type)))
	case o.Kind != KindDynamic:
		return o
	case k.IsNumeric():
		return Computed(o.Node, KindNumber, ir.ValueNum.Of(o.X))
	case k == KindText:
		return Computed(o.Node, k, ir.ValueText.Of(o.X))
	case k == KindBool:
		return Computed(o.Node, k, ir.ValueBool.Of(o.X))
	case k == KindTime:
		return Computed(o.Node, k, ir.ValueTime.Of(o.X))
	}
	return o
}

// AsDynamic returns o as a runtime.Value, or nil if that would take an allocation.
func AsDynamic(o Operand) *ir.Expr {
	if o.IsLiteral() {
		if list := constantList(o); list != nil {
			return ir.ValueOfSlice.Of(list)
		}
		return nil
	}
	switch o.Kind {
	case KindDynamic:
		return o.X
	case KindNull:
		return ir.After([]*ir.Expr{o.X}, ir.Null(ir.ValueType))
	case KindInt, KindFloat, KindNumber:
		return ir.ValueOfNum.Of(ir.Convert(o.X, ir.NumType))
	case KindText:
		if ir.IsBytes(o.X.Type) {
			return ir.ValueOfSlice.Of(o.X) // which keeps a nil apart from empty text, and can be copied for Go code
		}
		return ir.ValueOfText.Of(ir.Convert(o.X, ir.StringType))
	case KindBool:
		return ir.ValueOfBool.Of(ir.Convert(o.X, ir.BoolType))
	case KindTime:
		return ir.ValueOfTime.Of(o.X)
	case KindMap:
		return ir.ValueOf.Of(o.X)
	}
	if _, ok := o.X.Type.Underlying().(*types.Slice); ok {
		return ir.ValueOfSlice.Of(o.X)
	}
	return nil
}

// constantList returns a literal list of constants as a []any, and nil for any other.
func constantList(list Operand) *ir.Expr {
	if list.Kind != KindList {
		return nil
	}
	elems := make([]*ir.Expr, len(list.Elems))
	for i, elem := range list.Elems {
		switch {
		case elem.IsLiteral():
			elems[i] = constantList(elem)
		case elem.X.Op == ir.OpNull:
			elems[i] = ir.Zero(ir.AnyType)
		case elem.IsConst():
			elems[i] = elem.X
		}
		if elems[i] == nil {
			return nil
		}
		elems[i] = ir.Convert(elems[i], ir.AnyType)
	}
	return ir.Composite(types.NewSlice(ir.AnyType), elems)
}
