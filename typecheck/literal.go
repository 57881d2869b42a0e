package typecheck

import (
	"go/constant"
	"go/types"
	"math"
	"math/big"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// primary lowers the nodes that mean the same in every language.
func (c *checker) primary(n syntax.Node) operand {
	switch n := n.(type) {
	case *syntax.Bad:
		return lower.Invalid(n)
	case *syntax.Null:
		return lower.Null(n)
	case *syntax.Bool:
		return lower.Condition(n, ir.Bool(n.Value))
	case *syntax.Int:
		return lower.Number(n, ir.NumOf(n.Value))
	case *syntax.Float:
		return lower.Number(n, runtime.Float(n.Value))
	case *syntax.String:
		return lower.Computed(n, lower.KindText, ir.String(n.Value))
	case *syntax.Duration:
		return operand{Node: n, Kind: lower.KindInt, Type: ir.DurationType, X: ir.Const(runtime.Int(int64(n.Value)), ir.DurationType)}
	case *syntax.Name:
		return c.name(n)
	case *syntax.Paren:
		return c.value(n.X).At(n)
	case *syntax.List:
		list := operand{Node: n, Kind: lower.KindList, Elems: c.values(n.Elems)}
		if lower.AnyInvalid(list.Elems...) {
			return lower.Invalid(n)
		}
		return list
	case *syntax.Select:
		return c.selector(n, c.value(n.X))
	case *syntax.Index:
		return c.index(n, c.value(n.X), c.value(n.Index))
	}
	return c.errorf(n, diag.Syntax, "%s has no meaning here", c.text(n))
}

func (c *checker) values(nodes []syntax.Node) []operand {
	operands := make([]operand, len(nodes))
	for i, n := range nodes {
		operands[i] = c.value(n)
	}
	return operands
}

// goConstant copies the value of a constant that Go declares.
func (c *checker) goConstant(at syntax.Node, object *types.Const) operand {
	t := types.Default(object.Type())
	if variesByPlatform(object) {
		return c.read(at, ir.GlobalAs(object, portableType(object)))
	}
	value, ok := constantValue(object.Val(), t)
	if !ok {
		return c.errorf(at, diag.Type, "the constant %s has errors, or a value that rules cannot hold", object.Name())
	}
	c.constants = append(c.constants, object)
	o := operand{Node: at, Kind: lower.KindOf(t), Type: t}
	if t != object.Type() { // it is untyped
		o.Type = nil
		if n, isNumber := value.(runtime.Num); isNumber {
			o.Kind, t = lower.Number(at, n).Kind, ir.Number(n).Type
		}
	}
	return o.With(ir.NamedConst(value, t, object))
}

func constantValue(v constant.Value, t types.Type) (ir.Value, bool) {
	switch {
	case v.Kind() == constant.Unknown:
		return nil, false
	case ir.IsBool(t):
		return constant.BoolVal(v), true
	case ir.IsString(t):
		return constant.StringVal(v), true
	case ir.IsFloat(t):
		f, _ := constant.Float64Val(v)
		return runtime.Float(f), !math.IsInf(f, 0)
	case ir.IsInteger(t):
		i, ok := new(big.Int).SetString(constant.ToInt(v).ExactString(), 10)
		if !ok {
			return nil, false
		}
		return ir.NumOf(i), i.IsInt64() || i.IsUint64()
	}
	return nil, false
}

// timeBeside returns o as a time if it is a string constant and other is a time.
func (c *checker) timeBeside(other, o operand) operand {
	if other.Kind != lower.KindTime || o.Kind != lower.KindText || !o.IsConst() {
		return o
	}
	if t, ok := lower.ParseTime(o); ok {
		return t
	}
	return c.report(o.Node, diag.Errorf(diag.Type, "%s is not a time", c.text(o.Node)).
		WithHint(`write a date such as "2026-01-31", or RFC 3339 such as "2026-01-31T09:30:00Z"`))
}
