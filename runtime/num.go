package runtime

import (
	"math"
	"strconv"
)

// Num is an exact number: an integer from MinInt64 to MaxUint64, or a float64.
// The zero Num is the integer 0. Compare with [Num.Eq], since == tells 2 from 2.0.
type Num struct {
	bits uint64
	kind numKind
}

// numKind says how to read a Num's bits. An integer has one representation only.
// The type is a full word so that a fast path can OR it with an overflow flag.
type numKind uint64

const (
	numInt   numKind = iota // an int64; the kind is 0, so that ORing two kinds tests both operands
	numUint                 // a uint64 above MaxInt64; the kind is 1, like the number's top bit
	numFloat                // a float64
)

// The first powers of two that int64 and uint64 cannot hold. Unlike MaxInt64
// and MaxUint64, they are exact as floats.
const (
	int64End  = 1 << 63
	uint64End = 1 << 64
)

// Int returns the integer i.
func Int(i int64) Num { return Num{uint64(i), numInt} }

// Uint returns the integer u.
func Uint(u uint64) Num { return Num{u, numKind(u >> 63)} }

// Float returns the float f, which stays a float even if it is whole.
func Float(f float64) Num { return Num{math.Float64bits(f), numFloat} }

// IsFloat reports whether a is a float, as opposed to an integer.
func (a Num) IsFloat() bool { return a.kind == numFloat }

// IsNaN reports whether a is not a number.
func (a Num) IsNaN() bool { return a.IsFloat() && math.IsNaN(math.Float64frombits(a.bits)) }

// Float64 returns the float64 nearest to a.
func (a Num) Float64() float64 {
	switch a.kind {
	case numInt:
		return float64(int64(a.bits))
	case numUint:
		return float64(a.bits)
	default:
		return math.Float64frombits(a.bits)
	}
}

// Int64 returns a if it is exactly an int64. A whole float counts.
func (a Num) Int64() (int64, bool) {
	if a.kind == numInt {
		return int64(a.bits), true
	}
	if f := a.Float64(); -int64End <= f && f < int64End && f == math.Trunc(f) {
		return int64(f), true
	}
	return 0, false
}

// Uint64 returns a if it is exactly a uint64. A whole float counts.
func (a Num) Uint64() (uint64, bool) {
	if !a.IsFloat() && !a.isNegativeInt() {
		return a.bits, true
	}
	if f := a.Float64(); 0 <= f && f < uint64End && f == math.Trunc(f) {
		return uint64(f), true
	}
	return 0, false
}

// String formats a as package fmt formats an integer or a float64. It allocates.
func (a Num) String() string {
	switch a.kind {
	case numInt:
		return strconv.FormatInt(int64(a.bits), 10)
	case numUint:
		return strconv.FormatUint(a.bits, 10)
	default:
		return strconv.FormatFloat(a.Float64(), 'g', -1, 64)
	}
}

func (a Num) isNegativeInt() bool { return a.kind == numInt && int64(a.bits) < 0 }

// magnitude splits an integer into its absolute value and its sign.
func (a Num) magnitude() (abs uint64, negative bool) {
	if a.isNegativeInt() {
		return -a.bits, true
	}
	return a.bits, false
}

// fromMagnitude undoes magnitude. It fails below MinInt64.
func fromMagnitude(abs uint64, negative bool) (Num, bool) {
	if negative {
		return Num{-abs, numInt}, abs <= int64End
	}
	return Uint(abs), true
}

// signWord returns the 64 bits above an integer's own, in two's complement.
func (a Num) signWord() uint64 {
	if a.isNegativeInt() {
		return math.MaxUint64
	}
	return 0
}

// fromWords returns the 128-bit two's complement integer hi:lo, if it is in range.
func fromWords(hi, lo uint64) (Num, bool) {
	if hi == 0 {
		return Uint(lo), true
	}
	return Num{lo, numInt}, hi == math.MaxUint64 && int64(lo) < 0
}

func eitherFloat(a, b Num) bool { return (a.kind|b.kind)&numFloat != 0 }
