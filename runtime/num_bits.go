package runtime

import (
	"math"
	"math/bits"
)

// And returns a & b. Every bit operator sees integers in two's complement of
// unlimited width, gives the nearest float for a result out of range, and fails
// on a float operand.
func (a Num) And(b Num) (Num, bool) {
	return bitwiseResult(a, b, a.signWord()&b.signWord(), a.bits&b.bits)
}

// Or returns a | b.
func (a Num) Or(b Num) (Num, bool) {
	return bitwiseResult(a, b, a.signWord()|b.signWord(), a.bits|b.bits)
}

// Xor returns a ^ b.
func (a Num) Xor(b Num) (Num, bool) {
	return bitwiseResult(a, b, a.signWord()^b.signWord(), a.bits^b.bits)
}

func bitwiseResult(a, b Num, signWord, lo uint64) (Num, bool) {
	if eitherFloat(a, b) {
		return Num{}, false
	}
	if result, ok := fromWords(signWord, lo); ok {
		return result, true
	}
	// The result is lo - 2^64.
	if lo == 0 {
		return Float(-uint64End), true
	}
	return Float(-float64(-lo)), true
}

// overflowingShift takes any integer but 0 past the largest float. Longer shifts
// are cut to it so that the count fits in an int.
const overflowingShift = 1024

// Shl returns a << n.
func (a Num) Shl(n uint) (Num, bool) {
	if a.IsFloat() {
		return Num{}, false
	}
	if abs, negative := a.magnitude(); abs == 0 || n <= uint(bits.LeadingZeros64(abs)) {
		if shifted, ok := fromMagnitude(abs<<n, negative); ok {
			return shifted, true
		}
	}
	return Float(math.Ldexp(a.Float64(), int(min(n, overflowingShift)))), true
}

// Shr returns a >> n, which rounds down.
func (a Num) Shr(n uint) (Num, bool) {
	switch a.kind {
	case numInt:
		return Int(int64(a.bits) >> n), true
	case numUint:
		return Uint(a.bits >> n), true
	default:
		return Num{}, false
	}
}
