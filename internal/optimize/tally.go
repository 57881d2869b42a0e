package optimize

import (
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// tallySums tries each exact sum of integers, or of their products, in Go's own arithmetic
// first. The exact loop remains, for the rare input on which that may have overflowed.
func tallySums(cond *ir.Expr) *ir.Expr {
	return ir.Replace(cond, func(e *ir.Expr) *ir.Expr {
		if sum := tallied(e); sum != nil {
			return ir.Coalesce(ir.Convert(sum, ir.NumType), e)
		}
		if !e.Op.IsComparison() {
			return nil
		}
		// A comparison with another integer needs no exact number at all.
		sum, other := tallied(e.Args[0]), asInt64(e.Args[1])
		if sum == nil || other == nil || !other.IsRepeatable() {
			return nil
		}
		var s ir.Scope
		sum = s.Bind(sum, "sum")
		return s.Wrap(ir.If(ir.NotNull(sum), ir.Compare(e.Op, sum, other), e))
	})
}

// tallied returns the exact sum e as an int64 that is null if it may have overflowed. It returns nil for any other e.
func tallied(e *ir.Expr) *ir.Expr {
	if e.Op != ir.OpReduce || e.Type != ir.NumType || e.Key != nil || e.Calls || e.Size > maxTalliedSize {
		return nil
	}
	tally, isPlain := &ir.Var{Name: "tally", Type: plan.TallyType}, true
	stream := ir.MapYields(e.Body(), func(next *ir.Expr) *ir.Expr {
		step := tallyStep(tally.Ref(), next)
		if step == nil {
			isPlain = false
			return ir.Concat()
		}
		return ir.Yield(step)
	})
	if !isPlain {
		return nil
	}
	return plan.TallySum.Of(ir.Reduce(tally, ir.Zero(plan.TallyType), stream))
}

// maxTalliedSize bounds the sums that are written twice.
const maxTalliedSize = 60

// tallyStep returns what next, which is sum + term, makes of a tally. It returns nil if a tally cannot add that term.
func tallyStep(tally, next *ir.Expr) *ir.Expr {
	if next.Op != ir.OpAdd {
		return nil
	}
	term := next.Args[1]
	if x := asInt64(term); x != nil {
		return plan.TallyAdd.Of(tally, x)
	}
	if term.Op != ir.OpMul {
		return nil
	}
	if x, y := asInt64(term.Args[0]), asInt64(term.Args[1]); x != nil && y != nil {
		return plan.TallyAddProduct.Of(tally, x, y)
	}
	return nil
}

// asInt64 returns the exact number e as an int64, or nil unless it is a Go integer that fits in one.
func asInt64(e *ir.Expr) *ir.Expr {
	x := plainInteger(e)
	if n, isConstant := e.Num(); isConstant {
		x = ir.Number(n)
	}
	if x == nil || !ir.IsInteger(x.Type) || !ir.RangeOf(ir.Int64Type).Contains(x.Bounds()) {
		return nil
	}
	return ir.Convert(x, ir.Int64Type)
}
