package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/runtime"
)

// operandWidths are the numbers of bits that operands are tried at, widest first.
var operandWidths = []uint{62, 32, 31, 21, 16}

// maxPlainOperands bounds the range checks that one comparison gets.
const maxPlainOperands = 8

// plainArithmetic gives each comparison of exact integer arithmetic a plain form,
// for the usual case that its operands are too small to overflow:
//
//	price * count > limit
//
// becomes Go's own product if price and count each fit in 32 bits, and stays exact otherwise.
func plainArithmetic(cond *ir.Expr) *ir.Expr {
	return ir.Rewrite(cond, func(e *ir.Expr) *ir.Expr {
		if !e.Op.IsComparison() || e.Args[0].Type != ir.NumType || !isIntegerArithmetic(e.Args[0]) || !isIntegerArithmetic(e.Args[1]) {
			return e
		}
		if !e.Args[0].Op.IsArithmetic() && !e.Args[1].Op.IsArithmetic() {
			return e
		}
		var s ir.Scope
		var operands []*ir.Expr
		shared := mapOperands(e, func(x *ir.Expr) *ir.Expr {
			x = s.Share(x, ir.Unnamed)
			operands = append(operands, x)
			return x
		})
		if len(operands) > maxPlainOperands {
			return e
		}
		for _, width := range operandWidths {
			if guarded := guardedAt(width, shared, operands); guarded != nil {
				return s.Wrap(guarded)
			}
		}
		return e
	})
}

// maxInlinedSize bounds a let, with its body, that isInlinedArithmetic accepts.
const maxInlinedSize = 200

// isInlinedArithmetic reports whether a rule's let had better be computed wherever it is read.
// In a variable, price * count would be an exact number. In a comparison it gets a plain
// form, and Go's compiler computes that just once.
func isInlinedArithmetic(let *ir.Expr) bool {
	x := let.Args[0]
	return let.Var.Name != ir.Unnamed && !let.Calls && let.Size <= maxInlinedSize && x.Type == ir.NumType && isIntegerArithmetic(x)
}

// isIntegerArithmetic reports whether the exact number e is computed from nothing but Go integers.
func isIntegerArithmetic(e *ir.Expr) bool {
	if n, ok := e.Num(); ok {
		return !n.IsFloat()
	}
	switch e.Op {
	case ir.OpAdd, ir.OpSub, ir.OpMul, ir.OpDiv, ir.OpRem, ir.OpNeg:
		return !slices.ContainsFunc(e.Args, func(arg *ir.Expr) bool { return !isIntegerArithmetic(arg) })
	}
	return plainInteger(e) != nil
}

// mapOperands replaces the Go integers that a comparison is computed from, in the order of their evaluation.
func mapOperands(e *ir.Expr, replace func(*ir.Expr) *ir.Expr) *ir.Expr {
	return ir.Replace(e, func(x *ir.Expr) *ir.Expr {
		if operand := plainInteger(x); operand != nil {
			return x.With(replace(operand))
		}
		return nil
	})
}

// guardedAt returns the comparison with a plain form for operands of the given
// width, or nil if even those could overflow.
func guardedAt(width uint, comparison *ir.Expr, operands []*ir.Expr) *ir.Expr {
	var guards []*ir.Expr
	var plain func(e *ir.Expr, isOperand bool) *ir.Expr
	plain = func(e *ir.Expr, isOperand bool) *ir.Expr {
		if n, ok := e.Num(); ok {
			return ir.Number(n)
		}
		x := plainInteger(e)
		switch {
		case x == nil && e.Op == ir.OpNeg:
			return ir.Neg(plain(e.Args[0], true))
		case x == nil:
			return ir.Arith(e.Op, plain(e.Args[0], true), plain(e.Args[1], true))
		case !isOperand && ir.RangeOf(ir.Int64Type).Contains(x.Bounds()): // x is only compared, so it cannot overflow
			return x
		}
		guard, small := assumeSmall(x, width)
		guards = append(guards, guard)
		return small
	}
	x, y := plain(comparison.Args[0], false), plain(comparison.Args[1], false)
	fast := ir.Compare(comparison.Op, x, y)
	if x.Type == ir.NumType || y.Type == ir.NumType || fast.Op.IsComparison() && fast.Args[0].Type == ir.NumType {
		return nil
	}
	terms := make([]*ir.Expr, len(operands))
	for i, operand := range operands {
		terms[i] = ir.NotNull(operand) // checked once, for both forms
	}
	return ir.And(ir.And(terms...), ir.If(ir.And(dropRepeats(ir.OpAnd, guards)...), fast, comparison))
}

// assumeSmall returns the test that a signed integer of the given width could hold x, and x as it is then.
func assumeSmall(x *ir.Expr, width uint) (guard, small *ir.Expr) {
	limit := int64(1) << (width - 1)
	switch bounds := ir.Between(-limit, limit-1); {
	case bounds.Contains(x.Bounds()):
		return ir.True, x
	case x.Bounds().Lo.Sign() >= 0:
		return ir.Compare(ir.OpLt, x, ir.Number(runtime.Int(limit))), ir.Assume(x, ir.Between(0, limit-1))
	default:
		return ir.Holds(plan.Fits.Of(x, ir.Int(int(width)))), ir.Assume(x, bounds)
	}
}
