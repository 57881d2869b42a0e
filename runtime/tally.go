package runtime

// Tally is a sum of integers in Go's own arithmetic, which notes whether it may have
// overflowed. Its steps have no branch and no call, so a loop over them is nearly as
// quick as one that wraps. The zero Tally is 0.
type Tally struct {
	sum      int64
	factors  int64 // all of them, ORed together
	overflow int64 // negative once the sum may have wrapped
}

// Add returns t + x.
func (t Tally) Add(x int64) Tally {
	sum := t.sum + x
	// A sum has overflowed if its sign differs from that of both operands.
	return Tally{sum, t.factors, t.overflow | (sum^t.sum)&(sum^x)}
}

// AddProduct returns t + x*y. It gives up on a negative sum or factor, which makes its checks cheaper.
func (t Tally) AddProduct(x, y int64) Tally {
	sum := t.sum + x*y
	// Small factors have a product from 0 to 2^62, so a sum that wraps turns negative.
	return Tally{sum, t.factors | x | y, t.overflow | sum}
}

// Sum returns the sum if it is sure to be exact. Otherwise the caller must add again, with Num.
func (t Tally) Sum() (sum int64, isExact bool) {
	return t.sum, uint64(t.overflow)>>63|uint64(t.factors)>>31 == 0
}
