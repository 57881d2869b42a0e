package irtest

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// Integers holds the values of variables, to evaluate integer arithmetic exactly.
// A null is nil, and a condition is 1 or 0.
type Integers map[*ir.Var]*big.Int

// Eval returns the value of e. The test stops if a step in a Go integer type
// would overflow, or leaves the bounds that the IR claims for it.
func (values Integers) Eval(t testing.TB, e *ir.Expr) *big.Int {
	result := values.step(t, e)
	if result != nil && ir.IsInteger(e.Type) {
		if point := (ir.Interval{Lo: result, Hi: result}); !ir.RangeOf(e.Type).Contains(point) || !e.Bounds().Contains(point) {
			t.Fatalf("%s is %v, but has the type %s and the bounds %v", e, result, e.Type, e.Bounds())
		}
	}
	return result
}

// Holds is Eval for a condition.
func (values Integers) Holds(t testing.TB, cond *ir.Expr) bool {
	result := values.Eval(t, cond)
	return result != nil && result.Sign() != 0
}

// step evaluates the operations that skip operands or accept a null.
func (values Integers) step(t testing.TB, e *ir.Expr) *big.Int {
	switch e.Op {
	case ir.OpNull:
		return nil
	case ir.OpConst:
		if n, ok := e.Num(); ok {
			return ir.BigInt(n)
		}
		return truth(e.Is(true))
	case ir.OpVar:
		return values[e.Var]
	case ir.OpLet:
		values[e.Var] = values.Eval(t, e.Args[0])
		return values.Eval(t, e.Body())
	case ir.OpIf:
		if values.Holds(t, e.Args[0]) {
			return values.Eval(t, e.Args[1])
		}
		return values.Eval(t, e.Args[2])
	case ir.OpAnd, ir.OpOr:
		for _, term := range e.Args {
			if holds := values.Holds(t, term); holds == (e.Op == ir.OpOr) {
				return truth(holds)
			}
		}
		return truth(e.Op == ir.OpAnd)
	case ir.OpHolds, ir.OpNot:
		return truth(values.Holds(t, e.Args[0]) == (e.Op == ir.OpHolds))
	case ir.OpIsNull:
		return truth(values.Eval(t, e.Args[0]) == nil)
	}
	return values.strictStep(t, e)
}

func (values Integers) strictStep(t testing.TB, e *ir.Expr) *big.Int {
	x := values.Eval(t, e.Args[0])
	y := x
	if len(e.Args) > 1 {
		y = values.Eval(t, e.Args[1])
	}
	switch {
	case e.Op.IsComparison():
		return truth(Relate(e.Op, x, y))
	case e.Op.IsArithmetic():
		return Compute(e.Op, x, y)
	case e.Op == ir.OpConvert || x == nil:
		return x
	case e.Builtin == plan.Fits:
		above := new(big.Int).Rsh(x, uint(y.Uint64()-1))
		return truth(above.Sign() == 0 || above.Cmp(big.NewInt(-1)) == 0)
	}
	t.Fatalf("%s is not integer arithmetic", e)
	return nil
}

func truth(b bool) *big.Int {
	if b {
		return big.NewInt(1)
	}
	return new(big.Int)
}

// Relations are the six comparisons.
var Relations = []ir.Op{ir.OpEq, ir.OpNe, ir.OpLt, ir.OpLe, ir.OpGt, ir.OpGe}

// Relate reports whether x and y are not null, and are in the relation.
func Relate(op ir.Op, x, y *big.Int) bool {
	if x == nil || y == nil {
		return false
	}
	order := x.Cmp(y)
	return [...]bool{order == 0, order != 0, order < 0, order <= 0, order > 0, order >= 0}[op-ir.OpEq]
}

var operations = map[ir.Op]func(z, x, y *big.Int) *big.Int{
	ir.OpAdd: (*big.Int).Add, ir.OpSub: (*big.Int).Sub, ir.OpMul: (*big.Int).Mul, ir.OpDiv: (*big.Int).Quo, ir.OpRem: (*big.Int).Rem,
	ir.OpBitAnd: (*big.Int).And, ir.OpBitOr: (*big.Int).Or, ir.OpBitXor: (*big.Int).Xor,
	ir.OpShl: func(z, x, count *big.Int) *big.Int { return z.Lsh(x, uint(count.Uint64())) },
	ir.OpShr: func(z, x, count *big.Int) *big.Int { return z.Rsh(x, uint(count.Uint64())) },
	ir.OpNeg: func(z, x, _ *big.Int) *big.Int { return z.Neg(x) },
}

// Compute returns the exact result of arithmetic, or nil for a null operand or a zero divisor.
func Compute(op ir.Op, x, y *big.Int) *big.Int {
	if x == nil || y == nil || (op == ir.OpDiv || op == ir.OpRem) && y.Sign() == 0 {
		return nil
	}
	return operations[op](new(big.Int), x, y)
}

// Draw returns an integer within r: at one of its ends, beside a power of two, small, or of any length.
func Draw(random *rand.Rand, r ir.Interval) *big.Int {
	x := new(big.Int)
	switch random.IntN(5) {
	case 0:
		x.Set([]*big.Int{r.Lo, r.Hi}[random.IntN(2)])
		return x
	case 1, 2:
		powers := []uint{7, 15, 16, 20, 21, 30, 31, 32, 53, 61, 62, 63}
		x.Lsh(big.NewInt(1), powers[random.IntN(len(powers))]).Add(x, big.NewInt(random.Int64N(3)-1))
	case 3:
		x.SetInt64(random.Int64N(12))
	default:
		x.SetUint64(random.Uint64() >> random.IntN(64))
	}
	if random.IntN(2) == 0 {
		x.Neg(x)
	}
	if !r.Contains(ir.Interval{Lo: x, Hi: x}) {
		return Draw(random, r)
	}
	return x
}
