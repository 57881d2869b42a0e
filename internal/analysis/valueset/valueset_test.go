package valueset_test

import (
	"go/types"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/exprgen/exprgen/internal/analysis/valueset"
	"github.com/exprgen/exprgen/internal/ir"
)

// randomTest draws a condition on x, with constants near the ends of an int8.
func randomTest(t *rapid.T, x *ir.Expr, depth int) *ir.Expr {
	switch form := rapid.IntRange(0, min(depth, 1)*3).Draw(t, "form"); form {
	case 0:
		op := ir.OpEq + ir.Op(rapid.Uint8Range(0, 5).Draw(t, "op"))
		return ir.Compare(op, x, ir.Int(rapid.SampledFrom([]int{-128, -127, -1, 0, 1, 2, 3, 126, 127}).Draw(t, "constant")))
	case 1:
		return ir.Not(randomTest(t, x, depth-1))
	default:
		return ir.Join(ir.OpAnd+ir.Op(form-2), randomTest(t, x, depth-1), randomTest(t, x, depth-1))
	}
}

func TestSetsHoldExactlyTheValuesThatPass(t *testing.T) {
	x := (&ir.Var{Name: "x", Type: types.Typ[types.Int8]}).Ref()
	rapid.Check(t, func(t *rapid.T) {
		cond := randomTest(t, x, 4)
		if cond.IsConst() {
			return
		}
		test, ok := valueset.Of(cond)
		require.True(t, ok)
		for n := -128; n < 128; n++ {
			value := ir.Convert(ir.Int(n), x.Type)
			point, _ := valueset.Of(ir.Compare(ir.OpEq, x, value))
			require.Equal(t, ir.Substitute(cond, x, value).Is(true), !test.Set.Intersect(point.Set).IsEmpty(), n)
		}
	})
}
