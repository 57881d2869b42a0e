package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// sign lowers +x and -x.
func (c *checker) sign(n *syntax.Unary, o operand) operand {
	if n.Op == syntax.Sub {
		return c.unaryNumber(n, "-", o, ir.Neg)
	}
	return c.unaryNumber(n, "+", o, func(x *ir.Expr) *ir.Expr { return x })
}

func (c *checker) unaryNumber(at syntax.Node, name string, o operand, apply func(*ir.Expr) *ir.Expr) operand {
	switch o = lower.Expecting(lower.KindNumber, o); {
	case o.IsInvalid() || o.Kind == lower.KindNull:
		return o.At(at)
	case !o.Kind.IsNumeric():
		return c.errorf(o.Node, diag.Type, "%s needs a number, not %s", name, c.describe(o))
	}
	return operand{Node: at, Kind: o.Kind, Type: o.Named(), X: apply(o.X)}
}

// arithmetic lowers a binary operator on numbers, times and durations.
func (c *checker) arithmetic(n *syntax.Binary, a, b operand) operand {
	switch {
	case lower.AnyInvalid(a, b):
		return lower.Invalid(n)
	case a.Kind == lower.KindTime || b.Kind == lower.KindTime:
		return c.timeArithmetic(n, a, b)
	}
	a, b = lower.Expecting(lower.KindNumber, a), lower.Expecting(lower.KindNumber, b)
	for _, o := range []operand{a, b} {
		if !o.Kind.IsNumeric() && o.Kind != lower.KindNull {
			problem := diag.Errorf(diag.Type, "%s needs numbers, not %s", n.Op, c.describe(o))
			problem.Hint = c.accessorHint(o)
			return c.report(o.Node, problem)
		}
	}
	switch {
	case a.Kind == lower.KindNull || b.Kind == lower.KindNull:
		return lower.Null(n).With(lower.AfterCalls(ir.Null(ir.AnyType), a, b))
	case !c.operatorAccepts(n, a, b):
		return lower.Invalid(n)
	}
	result := operand{Node: n, Kind: resultKind(a, b), Type: resultType(a, b)}
	if n.Op == syntax.Div && a.IsDuration() && b.IsDuration() {
		result.Type = nil
	}
	if n.Op != syntax.Pow {
		return result.With(ir.Arith(lower.Operators[n.Op], a.X, b.X))
	}
	if !isNatural(b) {
		result.Kind = lower.KindFloat
	}
	return result.With(ir.Pow(a.X, b.X))
}

// operatorAccepts checks what each operator asks of its two numbers.
func (c *checker) operatorAccepts(n *syntax.Binary, a, b operand) bool {
	isShift := n.Op == syntax.Shl || n.Op == syntax.Shr
	switch {
	case lower.Operators[n.Op] >= ir.OpBitAnd && (a.Kind == lower.KindFloat || b.Kind == lower.KindFloat):
		problem := diag.Errorf(diag.Type, "%s needs integers, not %s and %s", n.Op, c.describe(a), c.describe(b))
		if n.Op == syntax.BitXor {
			problem = problem.WithHint("^ is xor; write ** for a power")
		}
		c.report(n, problem)
	case isShift && (!isNatural(b) || ir.Compare(ir.OpGt, b.X, ir.Int(63)).Is(true)):
		c.errorf(b.Node, diag.Type, "a shift count must be a constant from 0 to 63")
	case (n.Op == syntax.Div || n.Op == syntax.Rem) && isZero(b):
		c.errorf(b.Node, diag.Type, "division by zero")
	case isShift || n.Op == syntax.Pow:
		return true
	case n.Op == syntax.Add || n.Op == syntax.Sub || n.Op == syntax.Rem:
		return c.namesAgree(n, a, b) && c.unitsAgree(a, b)
	default:
		c.warnOfXorAsPower(n)
		return c.namesAgree(n, a, b)
	}
	return false
}

// warnOfXorAsPower catches x ^ 2 and 10 ^ n, unless the number is written as a mask, like 0x2.
func (c *checker) warnOfXorAsPower(n *syntax.Binary) {
	if left, right := c.text(n.X), c.text(n.Y); n.Op == syntax.BitXor && (right == "2" || right == "3" || left == "2" || left == "10") {
		c.report(n.OpSpan, diag.Warningf(diag.XorPower, "^ is xor, not a power; for a power write %s ** %s", left, right).
			WithHint("if xor is meant, write the number in hexadecimal"))
	}
}

func isZero(o operand) bool {
	n, ok := o.X.Num()
	return ok && n.Eq(runtime.Int(0))
}

func isNatural(o operand) bool {
	n, ok := o.X.Num()
	return ok && !n.IsFloat() && n.Ge(runtime.Int(0))
}

func resultKind(a, b operand) lower.Kind {
	switch {
	case a.Kind == lower.KindFloat || b.Kind == lower.KindFloat:
		return lower.KindFloat
	case a.Kind == lower.KindNumber || b.Kind == lower.KindNumber:
		return lower.KindNumber
	}
	return lower.KindInt
}

// resultType returns the named type among two operands, if there is one.
func resultType(a, b operand) types.Type {
	if a.Named() != nil {
		return a.Named()
	}
	return b.Named()
}

func (c *checker) timeArithmetic(n *syntax.Binary, a, b operand) operand {
	if n.Op == syntax.Sub {
		a, b = c.timeBeside(b, lower.Expecting(lower.KindTime, a)), c.timeBeside(a, lower.Expecting(lower.KindTime, b))
	}
	var s ir.Scope
	if n.Op == syntax.Add && b.Kind == lower.KindTime {
		b, a = lower.Sequence(&s, a), b
	}
	switch {
	case lower.AnyInvalid(a, b):
		return lower.Invalid(n)
	case a.Kind == lower.KindNull || b.Kind == lower.KindNull:
		return lower.Null(n).With(s.Wrap(lower.AfterCalls(ir.Null(ir.AnyType), a, b)))
	case n.Op == syntax.Sub && a.Kind == lower.KindTime && b.Kind == lower.KindTime:
		return operand{Node: n, Kind: lower.KindInt, Type: ir.DurationType, X: ir.Elapsed.Of(a.X, b.X)}
	case a.Kind != lower.KindTime || !b.IsDuration() || n.Op != syntax.Add && n.Op != syntax.Sub:
		return c.report(n, diag.Errorf(diag.Type, "cannot use %s on %s and %s", n.Op, c.describe(a), c.describe(b)).
			WithHint("a time takes + or - with a duration such as 24h, and - with another time"))
	}
	return operand{Node: n, Kind: lower.KindTime, Type: a.Type, X: s.Wrap(shiftTime(a.X, n.Op, b.X))}
}

// shiftTime returns t plus or minus a duration.
func shiftTime(t *ir.Expr, op syntax.Op, by *ir.Expr) *ir.Expr {
	if op == syntax.Sub {
		by = ir.Neg(by)
	}
	if ir.IsInteger(by.Type) && ir.RangeOf(ir.DurationType).Contains(by.Bounds()) {
		return ir.TimeAdd.Of(t, ir.Convert(by, ir.DurationType))
	}
	return ir.TimeShift.Of(t, ir.Convert(by, ir.NumType))
}

// namesAgree reports an error if a and b are of two different named types.
func (c *checker) namesAgree(at syntax.Node, a, b operand) bool {
	if a.Named() == nil || b.Named() == nil || ir.SameType(a.Named(), b.Named()) {
		return true
	}
	c.errorf(at, diag.Type, "%s and %s are of different named types", c.describe(a), c.describe(b))
	return false
}

// unitsAgree reports an error if a duration meets a bare number other than 0.
func (c *checker) unitsAgree(a, b operand) bool {
	if b.IsDuration() {
		a, b = b, a
	}
	if !a.IsDuration() || !b.Kind.IsNumeric() || !b.IsBareConst() || isZero(b) {
		return true
	}
	c.report(b.Node, diag.Errorf(diag.Type, "%s needs a unit, because %s is a duration", c.text(b.Node), c.text(a.Node)).
		WithHint("write a duration such as 500ms, 5s or 1h30m"))
	return false
}
