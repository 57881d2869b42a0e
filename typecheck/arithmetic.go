package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
)

var operators = map[syntax.Op]ir.Op{
	syntax.Add: ir.OpAdd, syntax.Sub: ir.OpSub, syntax.Mul: ir.OpMul, syntax.Div: ir.OpDiv, syntax.Rem: ir.OpRem,
	syntax.BitAnd: ir.OpBitAnd, syntax.BitOr: ir.OpBitOr, syntax.BitXor: ir.OpBitXor, syntax.Shl: ir.OpShl, syntax.Shr: ir.OpShr,
}

// sign lowers +x and -x.
func (c *checker) sign(n *syntax.Unary, o operand) operand {
	if n.Op == syntax.Sub {
		return c.unaryNumber(n, "-", o, ir.Neg)
	}
	return c.unaryNumber(n, "+", o, func(x *ir.Expr) *ir.Expr { return x })
}

func (c *checker) unaryNumber(at syntax.Node, name string, o operand, apply func(*ir.Expr) *ir.Expr) operand {
	switch o = expecting(kindNumber, o); {
	case o.isInvalid() || o.kind == kindNull:
		return o.at(at)
	case !o.kind.isNumeric():
		return c.errorf(o.node, diag.Type, "%s needs a number, not %s", name, c.describe(o))
	}
	return operand{node: at, kind: o.kind, typ: o.named(), x: apply(o.x)}
}

// arithmetic lowers a binary operator on numbers, times and durations.
func (c *checker) arithmetic(n *syntax.Binary, a, b operand) operand {
	switch {
	case anyInvalid(a, b):
		return invalid(n)
	case a.kind == kindTime || b.kind == kindTime:
		return c.timeArithmetic(n, a, b)
	}
	a, b = expecting(kindNumber, a), expecting(kindNumber, b)
	for _, o := range []operand{a, b} {
		if !o.kind.isNumeric() && o.kind != kindNull {
			problem := diag.Errorf(diag.Type, "%s needs numbers, not %s", n.Op, c.describe(o))
			problem.Hint = c.accessorHint(o)
			return c.report(o.node, problem)
		}
	}
	switch {
	case a.kind == kindNull || b.kind == kindNull:
		return null(n).with(regardless(ir.Null(ir.AnyType), a, b))
	case !c.operatorAccepts(n, a, b):
		return invalid(n)
	}
	result := operand{node: n, kind: resultKind(a, b), typ: resultType(a, b)}
	if n.Op == syntax.Div && a.isDuration() && b.isDuration() {
		result.typ = nil
	}
	if n.Op != syntax.Pow {
		return result.with(ir.Arith(operators[n.Op], a.x, b.x))
	}
	if !isNatural(b) {
		result.kind = kindFloat
	}
	return result.with(ir.Pow(a.x, b.x))
}

// operatorAccepts checks what each operator asks of its two numbers.
func (c *checker) operatorAccepts(n *syntax.Binary, a, b operand) bool {
	isShift := n.Op == syntax.Shl || n.Op == syntax.Shr
	switch {
	case operators[n.Op] >= ir.OpBitAnd && (a.kind == kindFloat || b.kind == kindFloat):
		problem := diag.Errorf(diag.Type, "%s needs integers, not %s and %s", n.Op, c.describe(a), c.describe(b))
		if n.Op == syntax.BitXor {
			problem = problem.WithHint("^ is xor; write ** for a power")
		}
		c.report(n, problem)
	case isShift && (!isNatural(b) || ir.Compare(ir.OpGt, b.x, ir.Int(63)).Is(true)):
		c.errorf(b.node, diag.Type, "a shift count must be a constant from 0 to 63")
	case (n.Op == syntax.Div || n.Op == syntax.Rem) && isZero(b):
		c.errorf(b.node, diag.Type, "division by zero")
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
	n, ok := o.x.Num()
	return ok && n.Eq(runtime.Int(0))
}

func isNatural(o operand) bool {
	n, ok := o.x.Num()
	return ok && !n.IsFloat() && n.Ge(runtime.Int(0))
}

func resultKind(a, b operand) kind {
	switch {
	case a.kind == kindFloat || b.kind == kindFloat:
		return kindFloat
	case a.kind == kindNumber || b.kind == kindNumber:
		return kindNumber
	}
	return kindInt
}

// resultType returns the named type among two operands, if there is one.
func resultType(a, b operand) types.Type {
	if a.named() != nil {
		return a.named()
	}
	return b.named()
}

func (c *checker) timeArithmetic(n *syntax.Binary, a, b operand) operand {
	if n.Op == syntax.Sub {
		a, b = c.timeBeside(b, expecting(kindTime, a)), c.timeBeside(a, expecting(kindTime, b))
	}
	var s ir.Scope
	if n.Op == syntax.Add && b.kind == kindTime {
		b, a = sequence(&s, a), b
	}
	switch {
	case anyInvalid(a, b):
		return invalid(n)
	case a.kind == kindNull || b.kind == kindNull:
		return null(n).with(s.Wrap(regardless(ir.Null(ir.AnyType), a, b)))
	case n.Op == syntax.Sub && a.kind == kindTime && b.kind == kindTime:
		return operand{node: n, kind: kindInt, typ: ir.DurationType, x: ir.Elapsed.Of(a.x, b.x)}
	case a.kind != kindTime || !b.isDuration() || n.Op != syntax.Add && n.Op != syntax.Sub:
		return c.report(n, diag.Errorf(diag.Type, "cannot use %s on %s and %s", n.Op, c.describe(a), c.describe(b)).
			WithHint("a time takes + or - with a duration such as 24h, and - with another time"))
	}
	return operand{node: n, kind: kindTime, typ: a.typ, x: s.Wrap(shiftTime(a.x, n.Op, b.x))}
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
	if a.named() == nil || b.named() == nil || ir.SameType(a.named(), b.named()) {
		return true
	}
	c.errorf(at, diag.Type, "%s and %s are of different named types", c.describe(a), c.describe(b))
	return false
}

// unitsAgree reports an error if a duration meets a bare number other than 0.
func (c *checker) unitsAgree(a, b operand) bool {
	if b.isDuration() {
		a, b = b, a
	}
	if !a.isDuration() || !b.kind.isNumeric() || !b.isBare() || isZero(b) {
		return true
	}
	c.report(b.node, diag.Errorf(diag.Type, "%s needs a unit, because %s is a duration", c.text(b.node), c.text(a.node)).
		WithHint("write a duration such as 500ms, 5s or 1h30m"))
	return false
}
