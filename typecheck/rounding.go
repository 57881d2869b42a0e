package typecheck

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

const (
	// maxRoundedSingly is how many constants of a list are rounded one by one as the rule runs.
	maxRoundedSingly = 8

	// notFloat32 is the least positive integer that rounding to a float32 changes.
	notFloat32 = 1<<24 + 1
)

// needsRounding reports whether o is a constant that changes beside a float32.
func needsRounding(o operand) bool {
	if !o.IsConst() || o.IsDuration() {
		return false
	}
	n, isNumber := o.X.Num()
	if !isNumber {
		return false
	}
	_, exact := ir.Exactly(n, types.Typ[types.Float32])
	return !exact
}

// dynamicInLiteral is inLiteral for an x that may turn out to be a float32. It
// rounds a long list at generation, so that both versions of it can become sets.
func (c *checker) dynamicInLiteral(x, list operand) *ir.Expr {
	var inexact []runtime.Num
	rest := list
	rest.Elems = []operand{}
	for _, elem := range list.Elems {
		if needsRounding(elem) {
			n, _ := elem.X.Num()
			inexact = append(inexact, n)
		} else {
			rest.Elems = append(rest.Elems, elem)
		}
	}
	if len(inexact) <= maxRoundedSingly {
		return c.inLiteral(x, list)
	}
	var s ir.Scope
	x, rest = lower.Share(&s, x), lower.Share(&s, rest)
	return s.Wrap(ir.Or(c.inLiteral(x, rest), inRounded(x.X, inexact)))
}

func inRounded(value *ir.Expr, constants []runtime.Num) *ir.Expr {
	var s ir.Scope
	value = s.Bind(value, ir.Unnamed)
	n, aFloat32 := ir.ValueNum.Of(value), runtime.ValueOf(float32(0))
	var written, rounded []*ir.Expr
	for _, constant := range constants {
		written = append(written, ir.Compare(ir.OpEq, n, ir.Number(constant)))
		rounded = append(rounded, ir.Compare(ir.OpEq, n, ir.Number(aFloat32.Round(constant))))
	}
	probe := ir.Const(runtime.Int(notFloat32), ir.NumType)
	unrounded := ir.Compare(ir.OpEq, ir.ValueRound.Of(value, probe), probe)
	return s.Wrap(ir.Or(ir.And(unrounded, ir.Or(written...)), ir.And(ir.Not(unrounded), ir.Or(rounded...))))
}
