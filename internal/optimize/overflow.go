package optimize

import (
	"math"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/runtime"
)

// modest is the constants so far from an overflow that rounding one to a float
// cannot change how it compares with them.
var modest = ir.Between(-1<<61, 1<<61)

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

// moveConstant turns x + 10 < 100 into x < 90, and x - y < 0 into x < y, which cannot overflow.
func moveConstant(e *ir.Expr) *ir.Expr {
	if !e.Op.IsComparison() {
		return e
	}
	sum := e.Args[0]
	limit, ok := integerIn(modest, e.Args[1])
	if !ok || sum.Type != ir.NumType || sum.Op != ir.OpAdd && sum.Op != ir.OpSub {
		return e
	}
	x, y := plainInteger(sum.Args[0]), plainInteger(sum.Args[1])
	left, leftConst := integerIn(modest, sum.Args[0])
	right, rightConst := integerIn(modest, sum.Args[1])
	switch adds := sum.Op == ir.OpAdd; {
	case x != nil && rightConst && adds:
		return ir.Compare(e.Op, x, ir.Number(limit.Sub(right)))
	case x != nil && rightConst:
		return ir.Compare(e.Op, x, ir.Number(limit.Add(right)))
	case leftConst && y != nil && adds:
		return ir.Compare(e.Op, y, ir.Number(limit.Sub(left)))
	case leftConst && y != nil:
		return ir.Compare(e.Op, ir.Number(left.Sub(limit)), y)
	case x != nil && y != nil && !adds && limit.Eq(runtime.Int(0)):
		return ir.Compare(e.Op, x, y)
	}
	return e
}

var (
	timeSub = ir.Method("Sub", ir.DurationType)

	// unsaturated is the durations that compare with a clamped one as with the true one.
	unsaturated = ir.Between(math.MinInt64+1, math.MaxInt64-1)
)

// subtractTimes uses time.Time's own Sub where its clamping cannot show.
func subtractTimes(e *ir.Expr) *ir.Expr {
	if _, ok := integerIn(unsaturated, e.Args[1]); !ok || e.Args[0].Builtin != ir.Elapsed {
		return e
	}
	return ir.Compare(e.Op, timeSub.Of(e.Args[0].Args...), e.Args[1])
}
