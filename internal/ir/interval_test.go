package ir_test

import (
	"fmt"
	"go/types"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/test/irtest"
)

var binaryOps = []ir.Op{ir.OpAdd, ir.OpSub, ir.OpMul, ir.OpDiv, ir.OpRem, ir.OpBitAnd, ir.OpBitOr, ir.OpBitXor, ir.OpShl, ir.OpShr}

func TestArithmeticTakesATypeThatHoldsIt(t *testing.T) {
	small, wide, n := basic("small", types.Uint8), basic("wide", types.Uint32), basic("n", types.Int64)
	for _, c := range []struct {
		e    *ir.Expr
		want string
	}{
		{ir.Arith(ir.OpAdd, small, ir.Int(1)), "int64 {1 256}"},
		{ir.Arith(ir.OpDiv, small, ir.Int(2)), "uint8 {0 127}"},
		{ir.Arith(ir.OpMul, wide, wide), "uint64 {0 18446744065119617025}"},
		{ir.Arith(ir.OpRem, n, ir.Int(10)), "int64 {-9 9}"},
		{ir.Arith(ir.OpBitAnd, n, ir.Int(12)), "int64 {0 12}"},
		{ir.Neg(small), "int64 {-255 0}"},
		{ir.Len(basic("s", types.String)), "int {0 281474976710656}"},
		{ir.If(basic("on", types.Bool), ir.Int(-3), ir.Int(7)), "int {-3 7}"},
		{ir.Assume(n, ir.Between(1, 2)), "int64 {1 2}"},
	} {
		assert.Equal(t, c.want, fmt.Sprint(c.e.Type, " ", c.e.Bounds()), "%s", c.e)
	}
	assert.Equal(t, ir.RangeOf(ir.Int64Type), n.Bounds(), "Assume changed its operand")
	for _, mayOverflow := range []*ir.Expr{ir.Arith(ir.OpAdd, n, ir.Int(1)), ir.Neg(n), ir.Arith(ir.OpShl, n, ir.Int(1))} {
		assert.Same(t, ir.NumType, mayOverflow.Type, "%s", mayOverflow)
	}
}

func TestResultBoundsHoldEveryResult(t *testing.T) {
	const limit = 4
	var intervals []ir.Interval
	for lo := int64(-limit); lo <= limit; lo++ {
		for hi := lo; hi <= limit; hi++ {
			intervals = append(intervals, ir.Between(lo, hi))
		}
	}
	for _, op := range binaryOps {
		for _, a := range intervals {
			for _, b := range intervals {
				if op < ir.OpShl || b.Lo.Sign() >= 0 {
					checkResultBounds(t, op, a, b)
				}
			}
		}
	}
}

func checkResultBounds(t *testing.T, op ir.Op, a, b ir.Interval) {
	bounds := ir.ResultBounds(op, a, b)
	for x := a.Lo.Int64(); x <= a.Hi.Int64(); x++ {
		for y := b.Lo.Int64(); y <= b.Hi.Int64(); y++ {
			if z := irtest.Compute(op, big.NewInt(x), big.NewInt(y)); z != nil && !bounds.Contains(ir.Interval{Lo: z, Hi: z}) {
				t.Fatalf("operation %d of %d in %v and %d in %v is %v, outside %v", op, x, a, y, b, z, bounds)
			}
		}
	}
}

func TestArithmeticOfAnyTwoTypesIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for left := types.Int; left <= types.Uintptr; left++ {
		for right := types.Int; right <= types.Uintptr; right++ {
			x, y := basic("x", left), basic("y", right)
			for range 10 {
				a, b := irtest.Draw(random, x.Bounds()), irtest.Draw(random, y.Bounds())
				values := irtest.Integers{x.Var: a, y.Var: b}
				for _, op := range binaryOps[:len(binaryOps)-2] { // a shift takes only a constant
					e := ir.Arith(op, x, y)
					require.Equal(t, irtest.Compute(op, a, b).String(), values.Eval(t, e).String(), "%s of %v and %v", e, a, b)
				}
				for _, op := range irtest.Relations {
					for _, e := range []*ir.Expr{ir.Compare(op, x, y), ir.Compare(op, x, ir.Number(ir.NumOf(b)))} {
						require.Equal(t, irtest.Relate(op, a, b), values.Holds(t, e), "%s of %v and %v", e, a, b)
					}
				}
			}
		}
	}
}
