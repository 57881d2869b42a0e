package runtime

import (
	"math"
	"math/big"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// integers favours the neighbours of powers of two, where representations change.
var integers = rapid.Custom(func(t *rapid.T) Num {
	bits := rapid.Uint64().Draw(t, "bits")
	if rapid.Bool().Draw(t, "edge") {
		exponent := rapid.SampledFrom([]int{0, 1, 31, 32, 53, 62, 63, 64}).Draw(t, "exponent")
		bits = 1<<exponent + uint64(rapid.Int64Range(-2, 2).Draw(t, "offset"))
	}
	return rapid.SampledFrom([]Num{Uint(bits), Int(int64(bits)), Int(-int64(bits))}).Draw(t, "sign")
})

var numbers = rapid.OneOf(
	integers,
	integers,
	rapid.Map(integers, func(n Num) Num { return Float(n.Float64()) }),
	rapid.Map(rapid.Float64(), Float),
	rapid.Map(rapid.SampledFrom([]float64{math.NaN(), math.Inf(1), math.Inf(-1), math.Copysign(0, -1), 0.5}), Float),
)

// check runs a property on many draws a case, since edge pairs are rare.
func check(t *testing.T, property func(t *rapid.T, a, b Num)) {
	const drawsPerCase = 50
	rapid.Check(t, func(t *rapid.T) {
		for range drawsPerCase {
			property(t, numbers.Draw(t, "a"), numbers.Draw(t, "b"))
		}
	})
}

func bigInt(n Num) *big.Int {
	i, _ := new(big.Int).SetString(n.String(), 10)
	return i
}

func bigFloat(n Num) *big.Float {
	if n.IsFloat() {
		return big.NewFloat(n.Float64())
	}
	return new(big.Float).SetInt(bigInt(n))
}

func exactOr(exact *big.Int, overflow float64) Num {
	switch {
	case exact.IsInt64():
		return Int(exact.Int64())
	case exact.IsUint64():
		return Uint(exact.Uint64())
	default:
		return Float(overflow)
	}
}

func nearest(exact *big.Int) Num {
	f, _ := exact.Float64()
	return exactOr(exact, f)
}

func requireSame(t *rapid.T, want, got Num, op string) {
	if !want.IsNaN() || !got.IsNaN() {
		require.Equal(t, want, got, op)
	}
}

func TestArithmetic(t *testing.T) {
	check(t, func(t *rapid.T, a, b Num) {
		x, y := a.Float64(), b.Float64()
		model := func(op func(z, x, y *big.Int) *big.Int, float float64) Num {
			if a.IsFloat() || b.IsFloat() {
				return Float(float)
			}
			return exactOr(op(new(big.Int), bigInt(a), bigInt(b)), float)
		}
		requireSame(t, model((*big.Int).Add, x+y), a.Add(b), "+")
		requireSame(t, model((*big.Int).Sub, x-y), a.Sub(b), "-")
		requireSame(t, model((*big.Int).Mul, x*y), a.Mul(b), "*")
		quotient, divides := a.Div(b)
		remainder, remains := a.Rem(b)
		require.Equal(t, []bool{y != 0, y != 0}, []bool{divides, remains})
		if y != 0 {
			requireSame(t, model((*big.Int).Quo, x/y), quotient, "/")
			requireSame(t, model((*big.Int).Rem, math.Mod(x, y)), remainder, "%")
		}
	})
}

func TestUnaryAndPow(t *testing.T) {
	check(t, func(t *rapid.T, a, _ Num) {
		x, n := a.Float64(), rapid.Int64Range(0, 70).Draw(t, "n")
		neg, abs, pow := Float(-x), Float(math.Abs(x)), Float(math.Pow(x, float64(n)))
		if !a.IsFloat() {
			neg = exactOr(new(big.Int).Neg(bigInt(a)), -x)
			abs = nearest(new(big.Int).Abs(bigInt(a)))
			pow = exactOr(new(big.Int).Exp(bigInt(a), big.NewInt(n), nil), pow.Float64())
		}
		requireSame(t, neg, a.Neg(), "neg")
		requireSame(t, abs, a.Abs(), "abs")
		requireSame(t, pow, a.Pow(uint64(n)), "**")
	})
}

func TestPowEdges(t *testing.T) {
	assert.Equal(t, Int(-1), Int(-1).Pow(math.MaxUint64))
	assert.Equal(t, Int(0), Int(0).Pow(math.MaxUint64))
	assert.Equal(t, Float(math.Inf(1)), Int(2).Pow(math.MaxUint64))
	assert.Equal(t, Int(math.MinInt64), Int(-2).Pow(63))
	assert.Equal(t, Float(1<<64), Int(2).Pow(64))
}

func TestBitOperators(t *testing.T) {
	check(t, func(t *rapid.T, a, b Num) {
		n := rapid.UintRange(0, 1100).Draw(t, "n")
		expect := func(op string, defined bool, exact func(z *big.Int) *big.Int) func(Num, bool) {
			return func(got Num, ok bool) {
				require.Equal(t, defined, ok, op)
				if ok {
					requireSame(t, nearest(exact(new(big.Int))), got, op)
				}
			}
		}
		x, y, both := bigInt(a), bigInt(b), !a.IsFloat() && !b.IsFloat()
		expect("&", both, func(z *big.Int) *big.Int { return z.And(x, y) })(a.And(b))
		expect("|", both, func(z *big.Int) *big.Int { return z.Or(x, y) })(a.Or(b))
		expect("^", both, func(z *big.Int) *big.Int { return z.Xor(x, y) })(a.Xor(b))
		expect("<<", !a.IsFloat(), func(z *big.Int) *big.Int { return z.Lsh(x, n) })(a.Shl(n))
		expect(">>", !a.IsFloat(), func(z *big.Int) *big.Int { return z.Rsh(x, n) })(a.Shr(n))
	})
}

func TestNumComparisons(t *testing.T) {
	check(t, func(t *rapid.T, a, other Num) {
		for _, b := range []Num{other, Float(a.Float64())} {
			var want [5]bool
			if !a.IsNaN() && !b.IsNaN() {
				c := bigFloat(a).Cmp(bigFloat(b))
				want = [5]bool{c == 0, c < 0, c <= 0, c > 0, c >= 0}
			}
			require.Equal(t, want, [5]bool{a.Eq(b), a.Lt(b), a.Le(b), a.Gt(b), a.Ge(b)})
			require.Equal(t, want, [5]bool{b.Eq(a), b.Gt(a), b.Ge(a), b.Lt(a), b.Le(a)})
		}
	})
}

func TestIntegerConversions(t *testing.T) {
	check(t, func(t *rapid.T, a, _ Num) {
		i, isInt := a.Int64()
		u, isUint := a.Uint64()
		if a.IsNaN() || !bigFloat(a).IsInt() {
			require.False(t, isInt || isUint)
			return
		}
		exact, _ := bigFloat(a).Int(nil)
		require.Equal(t, []bool{exact.IsInt64(), exact.IsUint64()}, []bool{isInt, isUint})
		require.True(t, !isInt || i == exact.Int64())
		require.True(t, !isUint || u == exact.Uint64())
	})
}

func TestElapsed(t *testing.T) {
	check(t, func(t *rapid.T, gap, _ Num) {
		if gap.IsFloat() {
			return
		}
		start := time.Unix(1e9, rapid.Int64Range(0, 1e9-1).Draw(t, "nanos"))
		seconds, nanos := new(big.Int).QuoRem(bigInt(gap), big.NewInt(1e9), new(big.Int))
		end := time.Unix(start.Unix()+seconds.Int64(), int64(start.Nanosecond())+nanos.Int64())
		require.Equal(t, gap, Elapsed(end, start))
	})
	assert.Equal(t, Float(-62135596800e9), Elapsed(time.Time{}, time.Unix(0, 0)))
}
