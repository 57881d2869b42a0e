package runtime

import (
	"math"

	"github.com/exprgen/exprgen/runtime/internal/kernel"
)

// satisfying returns the closed interval of the values v for which v r x holds,
// if there are any. The relation is not NotEqual, which takes two intervals.
func satisfying[T kernel.Number](r Relation, x Num) (low, high T, ok bool) {
	if x.IsNaN() {
		return 0, 0, false
	}
	least, greatest := extremes[T]()
	near := neighbour(x, least, greatest)
	order := compareNums(exactNum(near), x)
	switch {
	case r == Equal:
		return near, near, order.Eq()
	case r == Less && order.Lt(), r == LessEqual && order.Le():
		return least, near, true
	case r == Less, r == LessEqual:
		return least, stepToward(near, least), near != least
	case r == Greater && !order.Le(), r == GreaterEqual && !order.Lt():
		return near, greatest, true
	default:
		return stepToward(near, greatest), greatest, near != greatest
	}
}

func extremes[T kernel.Number]() (least, greatest T) {
	if kernel.IsFloat[T]() {
		return T(math.Inf(-1)), T(math.Inf(1))
	}
	if kernel.IsSigned[T]() {
		least = T(int64(-1) << (kernel.Bits[T]() - 1))
		return least, least - 1
	}
	return 0, least - 1
}

// neighbour returns a value such that no other T lies between it and x, and x
// itself if T has it. It avoids conversions out of range, which Go leaves undefined.
func neighbour[T kernel.Number](x Num, least, greatest T) T {
	if kernel.IsFloat[T]() {
		f := x.Float64()
		if kernel.Bits[T]() == 32 && math.Abs(f) > math.MaxFloat32 {
			f = math.Copysign(math.Inf(1), f)
		}
		return T(f)
	}
	switch {
	case x.Le(exactNum(least)):
		return least
	case x.Ge(exactNum(greatest)):
		return greatest
	case x.IsFloat():
		return T(math.Trunc(x.Float64()))
	default:
		return T(x.bits)
	}
}

// stepToward returns the value next to v on the side of limit.
func stepToward[T kernel.Number](v, limit T) T {
	switch {
	case kernel.IsFloat[T]() && kernel.Bits[T]() == 32:
		return T(math.Nextafter32(float32(v), float32(limit)))
	case kernel.IsFloat[T]():
		return T(math.Nextafter(float64(v), float64(limit)))
	case v < limit:
		return v + 1
	default:
		return v - 1
	}
}

func exactNum[T kernel.Number](v T) Num {
	switch {
	case kernel.IsFloat[T]():
		return Float(float64(v))
	case kernel.IsSigned[T]():
		return Int(int64(v))
	default:
		return Uint(uint64(v))
	}
}
