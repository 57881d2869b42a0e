package ir

import (
	"go/types"
	"math"
	"math/big"
	"slices"
)

// Interval is the integers from Lo to Hi, both included.
type Interval struct{ Lo, Hi *big.Int }

// MaxLen bounds the length of anything in memory: Go's heap has 48-bit addresses.
const MaxLen = 1 << 48

func signedRange(bits uint) Interval {
	return Interval{big.NewInt(-1 << (bits - 1)), big.NewInt(1<<(bits-1) - 1)}
}

func unsignedRange(bits uint) Interval {
	return Interval{new(big.Int), new(big.Int).SetUint64(math.MaxUint64 >> (64 - bits))}
}

// Between returns the interval from lo to hi.
func Between(lo, hi int64) Interval { return Interval{big.NewInt(lo), big.NewInt(hi)} }

var ranges = map[types.BasicKind]Interval{
	types.Int8: signedRange(8), types.Int16: signedRange(16), types.Int32: signedRange(32),
	types.Int64: signedRange(64), types.Int: signedRange(64),
	types.Uint8: unsignedRange(8), types.Uint16: unsignedRange(16), types.Uint32: unsignedRange(32),
	types.Uint64: unsignedRange(64), types.Uint: unsignedRange(64), types.Uintptr: unsignedRange(64),
}

// RangeOf returns the values that the integer type t holds on some architecture.
func RangeOf(t types.Type) Interval { return ranges[BasicKind(t)] }

// PortableRangeOf returns the values that the integer type t holds on every architecture.
func PortableRangeOf(t types.Type) Interval {
	switch BasicKind(t) {
	case types.Int:
		return ranges[types.Int32]
	case types.Uint, types.Uintptr:
		return ranges[types.Uint32]
	}
	return RangeOf(t)
}

// Bounds returns an interval that holds every value of the integer e.
func (e *Expr) Bounds() Interval {
	if n, ok := e.Num(); ok {
		i := BigInt(n)
		return Interval{i, i}
	}
	if e.bounds != nil {
		return *e.bounds
	}
	return RangeOf(e.Type)
}

// Assume returns the integer x with narrower bounds. The caller must only use it where they hold.
func Assume(x *Expr, bounds Interval) *Expr {
	narrowed := *x
	narrowed.bounds = &bounds
	return &narrowed
}

// Contains reports whether all of inner lies in r.
func (r Interval) Contains(inner Interval) bool {
	return r.Lo.Cmp(inner.Lo) <= 0 && inner.Hi.Cmp(r.Hi) <= 0
}

// HasZero reports whether 0 lies in r.
func (r Interval) HasZero() bool { return r.Lo.Sign() <= 0 && r.Hi.Sign() >= 0 }

// Union returns the smallest interval that holds r and other.
func (r Interval) Union(other Interval) Interval { return hull(r.Lo, r.Hi, other.Lo, other.Hi) }

// bits returns the width of the integer type whose range is r.
func (r Interval) bits() int64 { return int64(new(big.Int).Sub(r.Hi, r.Lo).BitLen()) }

func hull(points ...*big.Int) Interval {
	return Interval{slices.MinFunc(points, (*big.Int).Cmp), slices.MaxFunc(points, (*big.Int).Cmp)}
}

func (r Interval) negated() Interval {
	return Interval{new(big.Int).Neg(r.Hi), new(big.Int).Neg(r.Lo)}
}

// ResultBounds returns an interval that holds the exact result of a binary
// arithmetic operation on values from a and b.
func ResultBounds(op Op, a, b Interval) Interval {
	switch op {
	case OpAdd:
		return corners(a, b, (*big.Int).Add)
	case OpSub:
		return corners(a, b, (*big.Int).Sub)
	case OpMul:
		return corners(a, b, (*big.Int).Mul)
	case OpShl:
		return corners(a, b, func(z, x, n *big.Int) *big.Int { return z.Lsh(x, uint(n.Uint64())) })
	case OpShr:
		return corners(a, b, func(z, x, n *big.Int) *big.Int { return z.Rsh(x, uint(n.Uint64())) })
	case OpDiv:
		return quotientBounds(a, b)
	case OpRem:
		return remainderBounds(a, b)
	}
	return bitBounds(op, a, b)
}

// corners bounds an operation that is monotonic in each operand.
func corners(a, b Interval, op func(z, x, y *big.Int) *big.Int) Interval {
	return hull(op(new(big.Int), a.Lo, b.Lo), op(new(big.Int), a.Lo, b.Hi),
		op(new(big.Int), a.Hi, b.Lo), op(new(big.Int), a.Hi, b.Hi))
}

func quotientBounds(a, b Interval) Interval {
	if !b.HasZero() {
		return corners(a, b, (*big.Int).Quo)
	}
	result := a.Union(Between(0, 0))
	if b.Lo.Sign() < 0 {
		result = result.Union(a.negated())
	}
	return result
}

func remainderBounds(a, b Interval) Interval {
	// A remainder lies between 0 and the dividend, and is smaller in magnitude than the divisor.
	largestDivisor := b.Union(b.negated()).Union(Between(1, 1)).Hi
	most := new(big.Int).Sub(largestDivisor, big.NewInt(1))
	result := a.Union(Between(0, 0))
	if least := new(big.Int).Neg(most); result.Lo.Cmp(least) < 0 {
		result.Lo = least
	}
	if result.Hi.Cmp(most) > 0 {
		result.Hi = most
	}
	return result
}

func bitBounds(op Op, a, b Interval) Interval {
	if op == OpBitAnd {
		if b.Lo.Sign() >= 0 && (a.Lo.Sign() < 0 || b.Hi.Cmp(a.Hi) < 0) {
			a = b
		}
		if a.Lo.Sign() >= 0 { // a is a mask: the result has no bit that a lacks
			return Interval{new(big.Int), a.Hi}
		}
	}
	// The result needs no more bits than the wider operand.
	both := a.Union(b).Union(Between(0, 0))
	width := both.Hi.BitLen()
	if both.Lo.Sign() < 0 {
		width = max(width, new(big.Int).Not(both.Lo).BitLen())
	}
	ones := new(big.Int).Not(new(big.Int).Lsh(big.NewInt(-1), uint(width)))
	if both.Lo.Sign() < 0 {
		return Interval{new(big.Int).Not(ones), ones}
	}
	return Interval{new(big.Int), ones}
}
