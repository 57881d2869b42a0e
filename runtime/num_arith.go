package runtime

import (
	"math"
	"math/bits"
)

// The fast paths take their slow path as a parameter because the inliner charges
// far less for calling a parameter than for calling a function by name. That is
// what lets Add, Sub, Mul and the comparisons inline; TestInlining guards it.

// Add returns a + b. Here and in all arithmetic, a float operand or an integer
// result out of range makes it an operation on floats.
func (a Num) Add(b Num) Num { return add(a, b, addSlow) }

// Sub returns a - b.
func (a Num) Sub(b Num) Num { return sub(a, b, subSlow) }

// Mul returns a * b.
func (a Num) Mul(b Num) Num { return mul(a, b, mulSlow) }

func add(a, b Num, slow func(a, b Num) Num) Num {
	sum := a.bits + b.bits
	// A sum has overflowed if its sign differs from that of both operands.
	if a.kind|b.kind|numKind((sum^a.bits)&(sum^b.bits)>>63) == 0 {
		return Num{bits: sum}
	}
	return slow(a, b)
}

func sub(a, b Num, slow func(a, b Num) Num) Num {
	diff := a.bits - b.bits
	if a.kind|b.kind|numKind((a.bits^b.bits)&(a.bits^diff)>>63) == 0 {
		return Num{bits: diff}
	}
	return slow(a, b)
}

// mul is fast when both operands fit in an int32, so the product cannot overflow.
func mul(a, b Num, slow func(a, b Num) Num) Num {
	if a.kind|b.kind|numKind(((a.bits+1<<31)|(b.bits+1<<31))>>32) == 0 {
		return Num{bits: a.bits * b.bits}
	}
	return slow(a, b)
}

func addSlow(a, b Num) Num {
	if !eitherFloat(a, b) {
		lo, carry := bits.Add64(a.bits, b.bits, 0)
		if sum, ok := fromWords(a.signWord()+b.signWord()+carry, lo); ok {
			return sum
		}
	}
	return Float(a.Float64() + b.Float64())
}

func subSlow(a, b Num) Num {
	if !eitherFloat(a, b) {
		lo, borrow := bits.Sub64(a.bits, b.bits, 0)
		if diff, ok := fromWords(a.signWord()-b.signWord()-borrow, lo); ok {
			return diff
		}
	}
	return Float(a.Float64() - b.Float64())
}

func mulSlow(a, b Num) Num {
	if !eitherFloat(a, b) {
		x, xNegative := a.magnitude()
		y, yNegative := b.magnitude()
		hi, lo := bits.Mul64(x, y)
		if product, ok := fromMagnitude(lo, xNegative != yNegative); ok && hi == 0 {
			return product
		}
	}
	// The conversion keeps the compiler from fusing this with a later addition.
	return Float(float64(a.Float64() * b.Float64()))
}

// Div returns a / b, truncated if both are integers. It fails if b is zero.
func (a Num) Div(b Num) (Num, bool) {
	if b.Float64() == 0 {
		return Num{}, false
	}
	if !eitherFloat(a, b) {
		x, xNegative := a.magnitude()
		y, yNegative := b.magnitude()
		if quotient, ok := fromMagnitude(x/y, xNegative != yNegative); ok {
			return quotient, true
		}
	}
	return Float(a.Float64() / b.Float64()), true
}

// Rem returns a % b, which has the sign of a. It fails if b is zero.
func (a Num) Rem(b Num) (Num, bool) {
	if b.Float64() == 0 {
		return Num{}, false
	}
	if eitherFloat(a, b) {
		return Float(math.Mod(a.Float64(), b.Float64())), true
	}
	x, negative := a.magnitude()
	y, _ := b.magnitude()
	return fromMagnitude(x%y, negative)
}

// Neg returns -a.
func (a Num) Neg() Num {
	if !a.IsFloat() {
		abs, negative := a.magnitude()
		if negated, ok := fromMagnitude(abs, !negative); ok {
			return negated
		}
	}
	return Float(-a.Float64())
}

// Abs returns the absolute value of a.
func (a Num) Abs() Num {
	if a.IsFloat() {
		return Float(math.Abs(a.Float64()))
	}
	abs, _ := a.magnitude()
	return Uint(abs)
}

// Pow returns a to the power n: an integer if a is one and the result is in
// range, and otherwise what [math.Pow] gives.
func (a Num) Pow(n uint64) Num {
	// Squaring overflows only if the result will: a later bit of n needs the square.
	power := Int(1)
	for square, rest := a, n; !eitherFloat(power, square); square = square.Mul(square) {
		if rest&1 != 0 {
			power = power.Mul(square)
		}
		if rest >>= 1; rest == 0 && !power.IsFloat() {
			return power
		}
	}
	return Float(math.Pow(a.Float64(), float64(n)))
}

// Fits reports whether a signed integer of the given number of bits could hold x.
// Generated code uses Go's own arithmetic on operands that are too small to overflow, and Num on the others.
func Fits[T ~int | ~int32 | ~int64](x T, bits uint) bool {
	return int64(x)<<(64-bits)>>(64-bits) == int64(x)
}
