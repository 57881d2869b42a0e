package runtime

// Eq reports whether a == b. Every comparison is of exact values, whatever the
// mix of integers and floats, and is false on NaN.
func (a Num) Eq(b Num) bool { return eq(a, b, compareNums) }

// Lt reports whether a < b.
func (a Num) Lt(b Num) bool { return lt(a, b, compareNums) }

// Le reports whether a <= b.
func (a Num) Le(b Num) bool { return le(a, b, compareNums) }

// Gt reports whether a > b.
func (a Num) Gt(b Num) bool { return lt(b, a, compareNums) }

// Ge reports whether a >= b.
func (a Num) Ge(b Num) bool { return le(b, a, compareNums) }

func eq(a, b Num, slow func(a, b Num) Order) bool {
	if a.kind|b.kind == numInt {
		return a.bits == b.bits
	}
	return slow(a, b).Eq()
}

func lt(a, b Num, slow func(a, b Num) Order) bool {
	if a.kind|b.kind == numInt {
		return int64(a.bits) < int64(b.bits)
	}
	return slow(a, b).Lt()
}

func le(a, b Num, slow func(a, b Num) Order) bool {
	if a.kind|b.kind == numInt {
		return int64(a.bits) <= int64(b.bits)
	}
	return slow(a, b).Le()
}

func compareNums(a, b Num) Order {
	if !eitherFloat(a, b) {
		return compareIntegers(a, b)
	}
	// Rounding never reverses an order, so only a tie can be wrong.
	order := orderOf(a.Float64(), b.Float64())
	if order != equal || a.kind == b.kind {
		return order
	}
	return breakTie(a, b)
}

func compareIntegers(a, b Num) Order {
	if a.kind != b.kind {
		return orderOf(uint64(a.kind), uint64(b.kind)) // every numUint is above every numInt
	}
	// Two numUints share their top bit, so they too order as int64s.
	return orderOf(int64(a.bits), int64(b.bits))
}

// breakTie orders an integer and a float, given that one rounds to the other.
func breakTie(a, b Num) Order {
	rounded := a.Float64()
	if rounded == uint64End {
		return orderOf(uint64(a.kind), uint64(b.kind)) // the float is past every integer
	}
	whole := Int(int64(rounded))
	if rounded >= int64End {
		whole = Uint(uint64(rounded))
	}
	if a.IsFloat() {
		return compareIntegers(whole, b)
	}
	return compareIntegers(a, whole)
}
