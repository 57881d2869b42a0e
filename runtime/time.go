package runtime

import (
	"math"
	"math/bits"
	"time"
)

const second = int64(time.Second)

// Elapsed returns t-u in nanoseconds. Where t.Sub would clamp the result, it is
// exact instead, or the nearest float once it is past every integer.
func Elapsed(t, u time.Time) Num {
	if d := t.Sub(u); d != math.MinInt64 && d != math.MaxInt64 {
		return Int(int64(d))
	}
	negative := t.Before(u)
	if negative {
		t, u = u, t
	}
	// The difference in 128 bits. One second is moved to the nanoseconds, to keep them positive.
	hi, lo := bits.Mul64(uint64(t.Unix()-u.Unix()-1), uint64(second))
	lo, carry := bits.Add64(lo, uint64(second+int64(t.Nanosecond()-u.Nanosecond())), 0)
	hi += carry
	if n, ok := fromMagnitude(lo, negative); ok && hi == 0 {
		return n
	}
	// Keep the top 64 bits, and set the lowest if any dropped bit is set. That rounds as the whole would.
	extra := bits.Len64(hi)
	f := math.Ldexp(float64(hi<<(64-extra)|lo>>extra|uint64(Bit(lo<<(64-extra) != 0))), extra)
	if negative {
		f = -f
	}
	return Float(f)
}

// maxShiftSeconds is about 146 billion years, half of what a time.Time spans.
const maxShiftSeconds = 1 << 62

// Shift returns t plus a number of nanoseconds that need not fit a
// time.Duration. It fails on NaN, and if no time.Time is that far off.
func Shift(t time.Time, nanoseconds Num) (time.Time, bool) {
	if nanoseconds.IsFloat() {
		nanoseconds = Float(math.Round(nanoseconds.Float64()))
	}
	if d, ok := nanoseconds.Int64(); ok {
		return t.Add(time.Duration(d)), true
	}
	rest, _ := nanoseconds.Rem(Int(second))
	whole, _ := nanoseconds.Sub(rest).Div(Int(second))
	seconds := math.Round(whole.Float64()) + float64(t.Unix())
	if !(math.Abs(seconds) < maxShiftSeconds) {
		return time.Time{}, false
	}
	return time.Unix(int64(seconds), int64(t.Nanosecond())+int64(rest.Float64())).In(t.Location()), true
}
