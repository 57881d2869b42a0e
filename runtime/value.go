package runtime

import (
	"math"
	"strings"
	"time"
)

// Value is a view of a value whose type is known only at run time: null, a
// boolean, a number, text, a time, a list, a map with string keys, or something
// opaque, which is not null and equals nothing. The zero Value is null.
//
// A Value shares memory with its source. Compare with [Value.Compare], not ==.
type Value struct {
	// Four fields in four words is the most that the compiler keeps in registers.
	tag
	n    uint64
	data address
	typ  typeWord
}

type tag struct {
	kind   kind
	detail uint32
}

// kind says what the other fields of a Value hold.
type kind uint8

const (
	kindNull   kind = iota
	kindBool        // n is 0 or 1
	kindNum         // n is the bits; detail is the numKind, perhaps with wasFloat32
	kindTime        // n is Unix seconds, detail nanoseconds, data the location
	kindOpaque      // data is the address (nil if empty or not a struct or array) of a typ; see boxed
	kindText        // data and n are the bytes and their count
	kindBytes       // as kindText. From here on, nil data is a nil slice or map
	kindList        // data and n are the elements and their count; typ is theirs, unless detail is shapeAny
	kindMap         // data is the map, detail its elements' shape; typ is the map's, unless detail is shapeAny
)

// Flags in a Value's detail.
const (
	wasFloat32 = 1 << 8 // the number was widened from a float32
	boxed      = 1 << 8 // the opaque value's data is an interface's data word
)

// NumValue returns n as a Value.
func NumValue(n Num) Value { return Value{tag: tag{kindNum, uint32(n.kind)}, n: n.bits} }

// TextValue returns s as a Value.
func TextValue(s string) Value {
	return Value{tag: tag{kind: kindText}, n: uint64(len(s)), data: textData(s)}
}

// BoolValue returns b as a Value.
func BoolValue(b bool) Value {
	v := Value{tag: tag{kind: kindBool}}
	if b {
		v.n = 1
	}
	return v
}

// TimeValue returns t, without its monotonic clock reading, as a Value.
func TimeValue(t time.Time) Value {
	return Value{tag: tag{kindTime, uint32(t.Nanosecond())}, n: uint64(t.Unix()), data: addressOf(t.Location())}
}

func float32Value(f float32) Value {
	v := NumValue(Float(float64(f)))
	v.detail |= wasFloat32
	return v
}

// IsNull reports whether v is null, or a nil slice or map. Every other method
// takes a nil slice or map for an empty one.
func (v Value) IsNull() bool { return v.kind == kindNull || v.kind >= kindBytes && v.data == nil }

// Num returns v if it is a number.
func (v Value) Num() (Num, bool) {
	if v.kind != kindNum {
		return Num{}, false
	}
	return v.num(), true
}

// Text returns v if it is a string or a []byte, which is not copied.
func (v Value) Text() (string, bool) {
	if !v.isText() {
		return "", false
	}
	return v.text(), true
}

// TextCopy is like [Value.Text], but the result may be kept: a []byte is copied, which allocates.
func (v Value) TextCopy() (string, bool) {
	if v.kind == kindBytes {
		return strings.Clone(v.text()), true
	}
	return v.Text()
}

// Bool returns v if it is a boolean.
func (v Value) Bool() (value, ok bool) { return v.kind == kindBool && v.n != 0, v.kind == kindBool }

// Time returns v if it is a time.
func (v Value) Time() (t time.Time, ok bool) {
	if v.kind == kindTime {
		return v.zonedTime(), true
	}
	return t, false
}

// Round prepares the constant c for comparison with v. If v was a float32 and c
// is within that type's range, it rounds c to float32, as Go would.
func (v Value) Round(c Num) Num {
	if v.kind == kindNum && v.detail&wasFloat32 != 0 {
		return roundToFloat32(c)
	}
	return c
}

func roundToFloat32(c Num) Num {
	// Integers are converted directly: by way of float64 they would round twice.
	switch f := c.Float64(); {
	case c.kind == numInt:
		return Float(float64(float32(int64(c.bits))))
	case c.kind == numUint:
		return Float(float64(float32(c.bits)))
	case math.Abs(f) < float32Overflow:
		return Float(float64(float32(f)))
	default:
		return c
	}
}

// Float32 returns the float32 nearest to f. It fails if f is finite and past that type's range.
func Float32(f float64) (float32, bool) {
	if math.Abs(f) >= float32Overflow && !math.IsInf(f, 0) {
		return 0, false
	}
	return float32(f), true
}

// float32Overflow is the least magnitude that rounds to an infinite float32. The
// usual spelling of MaxFloat32, 3.4028235e38, lies between it and the true maximum.
const float32Overflow = 1<<128 - 1<<103

func (v Value) num() Num { return Num{v.n, numKind(v.detail &^ wasFloat32)} }

func (v Value) isText() bool { return v.kind == kindText || v.kind == kindBytes }

func (v Value) instant() time.Time { return time.Unix(int64(v.n), int64(v.detail)) }

func (v Value) zonedTime() time.Time { return v.instant().In(v.location()) }
