package genji

import (
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// runtimeOperator is one of Genji's operators, as package runtime implements it.
type runtimeOperator struct {
	builtin *ir.Builtin                                // for generated code
	fold    func(a, b runtime.Num) (runtime.Num, bool) // for constants; false means NULL
}

// totalOperator returns an operator that never gives NULL.
func totalOperator(builtin *ir.Builtin, fold func(a, b runtime.Num) runtime.Num) runtimeOperator {
	return runtimeOperator{builtin, func(a, b runtime.Num) (runtime.Num, bool) { return fold(a, b), true }}
}

var (
	runtimeOperators = map[ir.Op]runtimeOperator{
		ir.OpAdd:    totalOperator(ir.GenjiAdd, runtime.GenjiAdd),
		ir.OpSub:    totalOperator(ir.GenjiSub, runtime.GenjiSub),
		ir.OpMul:    totalOperator(ir.GenjiMul, runtime.GenjiMul),
		ir.OpDiv:    {ir.GenjiDiv, runtime.GenjiDiv},
		ir.OpRem:    {ir.GenjiRem, runtime.GenjiRem},
		ir.OpBitAnd: {ir.GenjiAnd, runtime.GenjiAnd},
		ir.OpBitOr:  {ir.GenjiOr, runtime.GenjiOr},
		ir.OpBitXor: {ir.GenjiXor, runtime.GenjiXor},
	}
)

func (l genji) arithmetic(at syntax.Node, operator syntax.Op, a, b operand) operand {
	x, y := l.number(operator, a), l.number(operator, b)
	if x == nil || y == nil {
		return lower.Invalid(at)
	}
	result := arith(lower.Operators[operator], x, y)
	if result.Op == ir.OpNull {
		return lower.Null(at)
	}
	o := lower.Computed(at, lower.KindOf(result.Type), result)
	if (a.IsDuration() || b.IsDuration()) && (operator != syntax.Div || !b.IsDuration()) {
		o.Type = ir.DurationType // so that it can be added to a time
	}
	return o
}

// number returns an operand of arithmetic, in which a boolean is 0 or 1, or nil after an error.
func (l genji) number(operator syntax.Op, o operand) *ir.Expr {
	switch {
	case o.Kind.IsNumeric():
		return o.X
	case o.IsJSONNumber():
		return lower.Expecting(lower.KindNumber, o).X
	case o.Kind == lower.KindBool:
		return bit(o.X)
	case o.Kind == lower.KindDynamic:
		return ir.GenjiNum.Of(o.X)
	case o.Kind == lower.KindNull:
		return ir.Null(ir.Int64Type)
	case !o.IsInvalid():
		l.Errorf(o.Node, diag.Type, "%s needs numbers, not %s", operator, l.Describe(o))
	}
	return nil
}

func bit(boolean *ir.Expr) *ir.Expr {
	if boolean.IsConst() {
		return ir.Int(int(runtime.Bit(boolean.Is(true))))
	}
	return ir.Bit.Of(ir.Convert(boolean, ir.BoolType))
}

// arith lowers an operator on two numbers. It uses the default language's arithmetic wherever the result is the same.
func arith(op ir.Op, x, y *ir.Expr) *ir.Expr {
	a, xConst := x.Num()
	b, yConst := y.Num()
	switch {
	case xConst && yConst:
		if result, ok := runtimeOperators[op].fold(a, b); ok {
			return ir.Number(result)
		}
		return ir.Null(ir.Int64Type)
	case op < ir.OpBitAnd && (ir.IsFloat(x.Type) || ir.IsFloat(y.Type)):
		return ir.Arith(op, x, y)
	case lower.FitsInt64(x) && lower.FitsInt64(y) && ir.RangeOf(ir.Int64Type).Contains(ir.ResultBounds(op, x.Bounds(), y.Bounds())):
		return ir.Arith(op, x, y)
	}
	return runtimeOperators[op].builtin.Of(ir.Convert(x, ir.NumType), ir.Convert(y, ir.NumType))
}

// isSmallConstant reports whether x is a constant so near to zero that any integer
// compares with it the same whether or not it is first rounded to a float.
func isSmallConstant(x *ir.Expr) bool {
	n, ok := x.Num()
	return ok && n.Abs().Lt(runtime.Int(1<<53))
}

// compareNumbers compares two integers exactly, and any other numbers as floats.
func compareNumbers(op ir.Op, x, y *ir.Expr) *ir.Expr {
	switch {
	case isSmallConstant(x) || isSmallConstant(y):
		return ir.Compare(op, inDefaultArithmetic(ir.RoundedFor(y.Type, x)), inDefaultArithmetic(ir.RoundedFor(x.Type, y)))
	case lower.FitsInt64(x) && lower.FitsInt64(y):
		return ir.Compare(op, x, y)
	case ir.IsFloat(x.Type) || ir.IsFloat(y.Type):
		return ir.Compare(op, ir.Convert(x, ir.Float64Type), ir.Convert(y, ir.Float64Type))
	}
	return ir.Holds(ir.OrderTests[op].Of(ir.GenjiCompareNums.Of(ir.Convert(x, ir.NumType), ir.Convert(y, ir.NumType))))
}

// inDefaultArithmetic returns x with its outermost +, - or * in the default language's
// arithmetic, which the optimiser can simplify. The two differ only in results far
// from zero, so x must be compared with a small constant.
func inDefaultArithmetic(x *ir.Expr) *ir.Expr {
	signed := func(e *ir.Expr) *ir.Expr {
		if e.Op == ir.OpConvert {
			e = e.Args[0]
		} else if n, ok := e.Num(); ok {
			e = ir.Number(n)
		}
		if !lower.FitsInt64(e) {
			return nil
		}
		return e
	}
	for _, op := range []ir.Op{ir.OpAdd, ir.OpSub, ir.OpMul} {
		if x.Builtin == runtimeOperators[op].builtin && signed(x.Args[0]) != nil && signed(x.Args[1]) != nil {
			return ir.Arith(op, signed(x.Args[0]), signed(x.Args[1]))
		}
	}
	return x
}
