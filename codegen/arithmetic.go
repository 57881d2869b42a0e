package codegen

import (
	"go/token"
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/runtime"
)

// operators gives each operation as a Go operator, and as a method of runtime.Num.
var operators = map[ir.Op]struct {
	token  token.Token
	method string
}{
	ir.OpAdd: {token.ADD, "Add"}, ir.OpSub: {token.SUB, "Sub"}, ir.OpMul: {token.MUL, "Mul"},
	ir.OpDiv: {token.QUO, "Div"}, ir.OpRem: {token.REM, "Rem"}, ir.OpNeg: {token.SUB, "Neg"},
	ir.OpBitAnd: {token.AND, "And"}, ir.OpBitOr: {token.OR, "Or"}, ir.OpBitXor: {token.XOR, "Xor"},
	ir.OpShl: {token.SHL, "Shl"}, ir.OpShr: {token.SHR, "Shr"},
	ir.OpEq: {token.EQL, "Eq"}, ir.OpNe: {token.NEQ, ""}, ir.OpLt: {token.LSS, "Lt"},
	ir.OpLe: {token.LEQ, "Le"}, ir.OpGt: {token.GTR, "Gt"}, ir.OpGe: {token.GEQ, "Ge"},
}

func (g *function) arithmetic(e *ir.Expr) expr {
	x := g.unroundedArithmetic(e)
	if ir.IsFloat(e.Type) && (e.Op == ir.OpMul || e.Op == ir.OpDiv) {
		// An explicit conversion rounds, which keeps some architectures from
		// fusing the product with a later sum and getting another answer.
		return g.conversion(e.Type, x)
	}
	return x
}

// unroundedArithmetic is arithmetic without the conversion that rounds a float product. It is
// only right for a result that is not added to anything.
func (g *function) unroundedArithmetic(e *ir.Expr) expr {
	if known, ok := g.facts.lookup(e); ok {
		return known
	}
	args, op := g.operands(e), operators[e.Op]
	if e.Op == ir.OpShl || e.Op == ir.OpShr {
		args[1] = integer(e.Args[1].Bounds().Lo.Int64())
	}
	switch {
	case e.Type == ir.NumType && (e.Op < ir.OpDiv || e.Op == ir.OpNeg):
		return args[0].method(op.method, args[1:]...)
	case e.Type == ir.NumType:
		return g.facts.learn(e, g.unpack(e, args[0].method(op.method, args[1:]...)))
	case e.Op == ir.OpNeg:
		return unary("-", args[0])
	}
	if (e.Op == ir.OpDiv || e.Op == ir.OpRem) && mayBeZero(e.Args[1]) {
		args[1] = g.repeatable(e.Args[1], args[1])
		g.check(relation(args[1], token.NEQ, integer(0)))
	}
	if e.Op == ir.OpRem && ir.IsFloat(e.Type) {
		return call(g.library("math", "Mod"), args...)
	}
	if e.Op == ir.OpBitAnd || e.Op == ir.OpBitOr || e.Op == ir.OpBitXor {
		args[0], args[1] = asMask(e.Args[0], args[0]), asMask(e.Args[1], args[1])
	}
	result := binary(args[0], op.token, args[1])
	if e.Op == ir.OpAdd {
		result.addend = &args[1]
	}
	return result
}

// asMask respells x in hexadecimal if it is the literal e and that shows its bits better.
func asMask(e *ir.Expr, x expr) expr {
	if n, ok := e.Num(); ok && e.Object == nil && !ir.IsDuration(e.Type) && n.Gt(runtime.Int(9)) {
		return literal("0x" + ir.BigInt(n).Text(16))
	}
	return x
}

func mayBeZero(divisor *ir.Expr) bool {
	return !divisor.IsConst() && (!ir.IsInteger(divisor.Type) || divisor.Bounds().HasZero())
}

// toNum returns x, a number of type t, as a runtime.Num.
func (f *file) toNum(t types.Type, x expr) expr {
	constructor, wide := "Int", ir.Int64Type
	switch {
	case ir.IsFloat(t):
		constructor, wide = "Float", ir.Float64Type
	case !ir.RangeOf(ir.Int64Type).Contains(ir.RangeOf(t)):
		constructor, wide = "Uint", ir.Uint64Type
	}
	return call(f.runtime(constructor), f.converted(wide, t, x))
}

// compare returns a relation between two values of type t.
func compare(op ir.Op, t types.Type, x, y expr) expr {
	switch {
	case op == ir.OpNe && (t == ir.NumType || ir.IsTime(t)):
		return not(compare(ir.OpEq, t, x, y))
	case t == ir.NumType:
		return x.method(operators[op].method, y)
	case ir.IsTime(t):
		return compareTimes(op, x, y)
	case ir.IsFloat(t) && op != ir.OpEq && op != ir.OpNe:
		return binary(x, operators[op].token, y)
	case y.is(false) && op == ir.OpEq:
		return not(x)
	}
	return relation(x, operators[op].token, y)
}

func compareTimes(op ir.Op, x, y expr) expr {
	switch op {
	case ir.OpLt:
		return x.method("Before", y)
	case ir.OpGt:
		return x.method("After", y)
	case ir.OpLe:
		return not(x.method("After", y))
	case ir.OpGe:
		return not(x.method("Before", y))
	}
	return x.method("Equal", y)
}
