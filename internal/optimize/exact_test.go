package optimize

import (
	"go/types"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/test/irtest"
)

// term is integer arithmetic, as IR and as its exact meaning.
type term struct {
	expr  *ir.Expr
	exact func(irtest.Integers) *big.Int
}

func variable(name string, kind types.BasicKind) term {
	v := &ir.Var{Name: name, Type: types.Typ[kind]}
	return term{v.Ref(), func(values irtest.Integers) *big.Int { return values[v] }}
}

func constant(n *big.Int) term {
	return term{ir.Number(ir.NumOf(n)), func(irtest.Integers) *big.Int { return n }}
}

// apply ignores y for a negation.
func apply(op ir.Op, x, y term) term {
	e := ir.Neg(x.expr)
	if op == ir.OpNeg {
		y = x
	} else {
		e = ir.Arith(op, x.expr, y.expr)
	}
	return term{e, func(values irtest.Integers) *big.Int { return irtest.Compute(op, x.exact(values), y.exact(values)) }}
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func TestSolveAgreesWithExactArithmetic(t *testing.T) {
	const rounds = 4000
	random, solved := rand.New(rand.NewPCG(1, 2)), 0
	number := func() *big.Int {
		return irtest.Draw(random, pick(random, ir.Between(-11, 11), ir.Between(-1<<61, 1<<61), ir.RangeOf(ir.Int64Type)))
	}
	for range rounds {
		x := variable("x", pick(random, types.Int64, types.Uint64, types.Int))
		side := x
		for range 1 + random.IntN(3) {
			op, c := pick(random, ir.OpAdd, ir.OpSub, ir.OpMul), constant(number())
			side = pick(random, apply(op, side, c), apply(op, side, c), apply(op, c, side), apply(ir.OpNeg, side, side))
		}
		// A mistake of rounding shows only where the two sides nearly meet, so the limit is put there.
		near := irtest.Draw(random, x.expr.Bounds())
		limit := new(big.Int).Add(side.exact(irtest.Integers{x.expr.Var: near}), big.NewInt(random.Int64N(5)-2))
		if !limit.IsInt64() {
			limit = number()
		}
		op := pick(random, irtest.Relations...)
		solution := solve(op, side.expr, ir.NumOf(limit))
		if solution == nil {
			continue
		}
		solved++
		for _, value := range append(neighbours(near, x.expr.Bounds()), x.expr.Bounds().Lo, x.expr.Bounds().Hi) {
			values := irtest.Integers{x.expr.Var: value}
			if want := irtest.Relate(op, side.exact(values), limit); values.Holds(t, solution) != want {
				t.Fatalf("%s became %s, but is %t for %v", ir.Compare(op, side.expr, constant(limit).expr), solution, want, value)
			}
		}
	}
	assert.Greater(t, solved, rounds/4, "too few were solved to show anything")
}

// neighbours returns the integers within r that are at most 3 from x.
func neighbours(x *big.Int, r ir.Interval) (near []*big.Int) {
	for step := int64(-3); step <= 3; step++ {
		if y := new(big.Int).Add(x, big.NewInt(step)); r.Contains(ir.Interval{Lo: y, Hi: y}) {
			near = append(near, y)
		}
	}
	return near
}

func TestPlainArithmeticAgreesWithExactArithmetic(t *testing.T) {
	const rounds, rows = 600, 40
	random, guarded := rand.New(rand.NewPCG(3, 4)), 0
	for range rounds {
		variables := []term{variable("x", types.Int64), variable("y", pick(random, types.Int, types.Uint64)), variable("z", pick(random, types.Int8, types.Uint32))}
		left, right, op := randomTerm(random, variables, 2), randomTerm(random, variables, random.IntN(2)), pick(random, irtest.Relations...)
		planned := plainArithmetic(ir.Compare(op, left.expr, right.expr))
		if ir.Contains(planned, func(e *ir.Expr) bool { return e.Builtin == plan.Fits }) {
			guarded++
		}
		for range rows {
			// Operands at the ends of one width are the largest that a guard lets through.
			values, width := irtest.Integers{}, pick(random, operandWidths...)
			for _, v := range variables {
				values[v.expr.Var] = pick(random, append(neighbours(big.NewInt(pick[int64](random, -1, 1)<<(width-1)), v.expr.Bounds()),
					irtest.Draw(random, v.expr.Bounds()), irtest.Draw(random, v.expr.Bounds()))...)
			}
			if want := irtest.Relate(op, left.exact(values), right.exact(values)); values.Holds(t, planned) != want {
				t.Fatalf("%s is not %t for x, y, z = %v, %v, %v", planned, want, variables[0].exact(values), variables[1].exact(values), variables[2].exact(values))
			}
		}
	}
	assert.Greater(t, guarded, rounds/4, "too few have a plain form to show anything")
}

func randomTerm(random *rand.Rand, variables []term, depth int) term {
	if depth == 0 {
		return pick(random, variables...)
	}
	op := pick(random, ir.OpAdd, ir.OpSub, ir.OpMul, ir.OpMul, ir.OpDiv, ir.OpRem, ir.OpNeg)
	other := randomTerm(random, variables, random.IntN(depth))
	return apply(op, randomTerm(random, variables, depth-1), pick(random, other, other, constant(irtest.Draw(random, ir.Between(-1<<21, 1<<21)))))
}
