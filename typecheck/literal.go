package typecheck

import (
	"go/constant"
	"go/types"
	"math"
	"math/big"
	"time"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
)

// primary lowers the nodes that mean the same in every language.
func (c *checker) primary(n syntax.Node) operand {
	switch n := n.(type) {
	case *syntax.Bad:
		return invalid(n)
	case *syntax.Null:
		return null(n)
	case *syntax.Bool:
		return condition(n, ir.Bool(n.Value))
	case *syntax.Int:
		return number(n, ir.NumOf(n.Value))
	case *syntax.Float:
		return number(n, runtime.Float(n.Value))
	case *syntax.String:
		return computed(n, kindText, ir.String(n.Value))
	case *syntax.Duration:
		return operand{node: n, kind: kindInt, typ: ir.DurationType, x: ir.Const(runtime.Int(int64(n.Value)), ir.DurationType)}
	case *syntax.Name:
		return c.name(n)
	case *syntax.Paren:
		return c.value(n.X).at(n)
	case *syntax.List:
		list := operand{node: n, kind: kindList, elems: c.values(n.Elems)}
		if anyInvalid(list.elems...) {
			return invalid(n)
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

func number(at syntax.Node, n runtime.Num) operand {
	if n.IsFloat() {
		return computed(at, kindFloat, ir.Number(n))
	}
	return computed(at, kindInt, ir.Number(n))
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
	o := operand{node: at, kind: kindOf(t), typ: t}
	if t != object.Type() { // it is untyped
		o.typ = nil
		if n, isNumber := value.(runtime.Num); isNumber {
			o.kind, t = number(at, n).kind, ir.Number(n).Type
		}
	}
	return o.with(ir.NamedConst(value, t, object))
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

// parseTime reads a string constant as RFC 3339 or as a date in UTC.
func parseTime(o operand) (operand, bool) {
	if o.isLiteral() {
		return o, false
	}
	text, _ := o.x.Text()
	for _, layout := range []string{time.RFC3339Nano, time.DateOnly} {
		if t, err := time.Parse(layout, text); err == nil {
			return computed(o.node, kindTime, ir.Const(t.UTC(), ir.TimeType)), true
		}
	}
	return o, false
}

// timeBeside returns o as a time if it is a string constant and other is a time.
func (c *checker) timeBeside(other, o operand) operand {
	if other.kind != kindTime || o.kind != kindText || !o.isConst() {
		return o
	}
	if t, ok := parseTime(o); ok {
		return t
	}
	return c.report(o.node, diag.Errorf(diag.Type, "%s is not a time", c.text(o.node)).
		WithHint(`write a date such as "2026-01-31", or RFC 3339 such as "2026-01-31T09:30:00Z"`))
}
