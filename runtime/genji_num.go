package runtime

// GenjiAdd returns a + b in the Genji dialect, whose only integers are int64s: a
// larger operand counts as a float, and overflow redoes the operation on floats.
func GenjiAdd(a, b Num) Num { return add(a, b, genjiAddSlow) }

// GenjiSub returns a - b, by the rules of [GenjiAdd].
func GenjiSub(a, b Num) Num { return sub(a, b, genjiSubSlow) }

// GenjiMul returns a * b, by the rules of [GenjiAdd].
func GenjiMul(a, b Num) Num { return mul(a, b, genjiMulSlow) }

// The fast paths of add and sub take every result that is an int64.

func genjiAddSlow(a, b Num) Num { return Float(a.Float64() + b.Float64()) }

func genjiSubSlow(a, b Num) Num { return Float(a.Float64() - b.Float64()) }

func genjiMulSlow(a, b Num) Num {
	if product := mulSlow(a, b); a.kind|b.kind|product.kind == numInt {
		return product
	}
	// The conversion keeps the compiler from fusing this with a later addition.
	return Float(float64(a.Float64() * b.Float64()))
}

// GenjiDiv returns a / b, truncated if both are int64s. It fails if b is zero.
func GenjiDiv(a, b Num) (Num, bool) {
	quotient, ok := a.signed().Div(b.signed())
	return quotient.signed(), ok
}

// GenjiRem returns a % b, which has the sign of a. It fails if b is zero.
func GenjiRem(a, b Num) (Num, bool) { return a.signed().Rem(b.signed()) }

// GenjiAnd returns a & b. A float operand is truncated and makes the result a
// float. It fails on NaN and on operands outside int64, which have no such bits.
func GenjiAnd(a, b Num) (Num, bool) {
	return genjiBitwise(a, b, func(x, y int64) int64 { return x & y })
}

// GenjiOr returns a | b, by the rules of [GenjiAnd].
func GenjiOr(a, b Num) (Num, bool) {
	return genjiBitwise(a, b, func(x, y int64) int64 { return x | y })
}

// GenjiXor returns a ^ b, by the rules of [GenjiAnd].
func GenjiXor(a, b Num) (Num, bool) {
	return genjiBitwise(a, b, func(x, y int64) int64 { return x ^ y })
}

func genjiBitwise(a, b Num, op func(x, y int64) int64) (Num, bool) {
	x, xFits := a.truncated()
	y, yFits := b.truncated()
	switch {
	case !xFits || !yFits:
		return Num{}, false
	case eitherFloat(a, b):
		return Float(float64(op(x, y))), true
	default:
		return Int(op(x, y)), true
	}
}

// GenjiCompareNums compares two int64s exactly, and any other pair as float64s.
func GenjiCompareNums(a, b Num) Order { return genjiCompareNums(a, b, compareAsFloats) }

func genjiCompareNums(a, b Num, slow func(a, b Num) Order) Order {
	if a.kind|b.kind != numInt {
		return slow(a, b)
	}
	// These become conditional moves, which amd64 lacks for single bytes.
	order := uint(greater)
	if int64(a.bits) < int64(b.bits) {
		order = uint(less)
	}
	if a.bits == b.bits {
		order = uint(equal)
	}
	return Order(order)
}

func compareAsFloats(a, b Num) Order { return orderOf(a.Float64(), b.Float64()) }

// signed turns an integer above MaxInt64 into a float.
func (a Num) signed() Num {
	if a.kind == numUint {
		return Float(float64(a.bits))
	}
	return a
}

// truncated drops a's fraction. It fails where Go's conversion would depend on
// the architecture.
func (a Num) truncated() (int64, bool) {
	if a.kind == numInt {
		return int64(a.bits), true
	}
	if f := a.Float64(); -int64End <= f && f < int64End {
		return int64(f), true
	}
	return 0, false
}
