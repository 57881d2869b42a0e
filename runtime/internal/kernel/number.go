package kernel

import "unsafe"

// Number is any integer or float type.
type Number interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr |
		~float32 | ~float64
}

// IsFloat reports whether T is a float type. Like [IsSigned] and [Bits], it
// sees through named types, and compiles to a constant.
func IsFloat[T Number]() bool { return T(1)/2 != 0 }

// IsSigned reports whether T has negative values.
func IsSigned[T Number]() bool { return T(0)-1 < 0 }

// Bits returns the width of T.
func Bits[T Number]() int { return 8 * int(unsafe.Sizeof(T(0))) }
