package optimize

import (
	"cmp"
	"math"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/runtime"
)

// safeConstants are the constants that solve may move. Exact arithmetic rounds a result that
// overflows to a float. These are so far from an overflow that the rounding cannot change how
// the result compares with them.
var safeConstants = ir.Between(-1<<61, 1<<61)

// integerIn returns the value of e if that is an integer constant within r.
func integerIn(r ir.Interval, e *ir.Expr) (runtime.Num, bool) {
	n, ok := e.Num()
	return n, ok && !n.IsFloat() && r.Contains(e.Bounds())
}

// plainInteger returns the Go integer that was converted to the exact number e, or nil.
func plainInteger(e *ir.Expr) *ir.Expr {
	if e.Op == ir.OpConvert && e.Type == ir.NumType && ir.IsInteger(e.Args[0].Type) {
		return e.Args[0]
	}
	return nil
}

// MoveConstant solves a comparison for its one variable, so that nothing is left
// that could overflow: x * 2 + 10 < 100 becomes x < 45, and x - y < 0 becomes x < y.
func MoveConstant(e *ir.Expr) *ir.Expr {
	if !e.Op.IsComparison() || e.Args[0].Type != ir.NumType || !e.Args[0].Op.IsArithmetic() {
		return e
	}
	limit, ok := integerIn(safeConstants, e.Args[1])
	if !ok {
		return e
	}
	return cmp.Or(solve(e.Op, e.Args[0], limit), e)
}

// solve returns the comparison "x op limit" with no arithmetic in it, or nil if it knows no such form.
func solve(op ir.Op, x *ir.Expr, limit runtime.Num) *ir.Expr {
	if _, ok := integerIn(safeConstants, ir.Number(limit)); !ok {
		return nil
	}
	if variable := plainInteger(x); variable != nil {
		return ir.Compare(op, variable, ir.Number(limit))
	}
	if x.Op == ir.OpNeg {
		return solve(op.Mirror(), x.Args[0], limit.Neg())
	}
	if x.Op != ir.OpAdd && x.Op != ir.OpSub && x.Op != ir.OpMul {
		return nil
	}
	left, right := x.Args[0], x.Args[1]
	leftValue, isLeftConst := integerIn(safeConstants, left)
	rightValue, isRightConst := integerIn(safeConstants, right)
	if isLeftConst && x.Op != ir.OpSub {
		left, rightValue, isRightConst = right, leftValue, true
	}
	switch {
	case isRightConst && x.Op == ir.OpAdd:
		return solve(op, left, limit.Sub(rightValue))
	case isRightConst && x.Op == ir.OpSub:
		return solve(op, left, limit.Add(rightValue))
	case isRightConst:
		return solveProduct(op, left, ir.BigInt(rightValue).Int64(), ir.BigInt(limit).Int64())
	case isLeftConst:
		return solve(op.Mirror(), right, leftValue.Sub(limit))
	case x.Op == ir.OpSub && limit.Eq(runtime.Int(0)) && plainInteger(left) != nil && plainInteger(right) != nil:
		return ir.Compare(op, plainInteger(left), plainInteger(right))
	}
	return nil
}

// solveProduct is solve for "x * factor op limit".
func solveProduct(op ir.Op, x *ir.Expr, factor, limit int64) *ir.Expr {
	if factor < 0 {
		op, factor, limit = op.Mirror(), -factor, -limit
	}
	if factor == 0 {
		return nil
	}
	quotient := limit / factor
	if limit%factor == 0 {
		return solve(op, x, runtime.Int(quotient))
	}
	if limit < 0 {
		quotient-- // rounded down, so that the true quotient lies between it and the next integer
	}
	switch op {
	case ir.OpLt, ir.OpLe:
		return solve(ir.OpLe, x, runtime.Int(quotient))
	case ir.OpGt, ir.OpGe:
		return solve(ir.OpGt, x, runtime.Int(quotient))
	}
	return nil
}

// unsaturated is the durations that compare with a clamped one as with the true one.
var unsaturated = ir.Between(math.MinInt64+1, math.MaxInt64-1)

// subtractTimes compares a difference of times with a constant by time.Time's own Sub. Sub
// clamps its result, which cannot change the answer for a constant in unsaturated.
func subtractTimes(e *ir.Expr) *ir.Expr {
	if _, ok := integerIn(unsaturated, e.Args[1]); !ok || e.Args[0].Builtin != ir.Elapsed {
		return e
	}
	return ir.Compare(e.Op, plan.TimeSub.Of(e.Args[0].Args...), e.Args[1])
}
