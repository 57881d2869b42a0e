//go:build (amd64 || arm64) && !purego

package kernel

import (
	"math"
	"unsafe"
)

// Each function here returns the number of words that it has dealt with.

func vectorWithin[T Number](mask []uint64, column []T, low, high T, flip uint64) int {
	mask = wholeWords(mask, column)
	switch {
	case len(mask) == 0:
	case math.IsInf(float64(high), 1):
		atLeastFloat(Bits[T](), mask, start(column), floatBits(low), 0, flip)
	case math.IsInf(float64(low), -1):
		atMostFloat(Bits[T](), mask, start(column), 0, floatBits(high), flip)
	case IsFloat[T]():
		withinFloat(Bits[T](), mask, start(column), floatBits(low), floatBits(high), flip)
	case IsSigned[T]() && high+1 < high: // high is the greatest value, so only low matters
		belowInt(Bits[T](), mask, start(column), uint64(low), 0, ^flip)
	case IsSigned[T]() && low-1 > low:
		belowInt(Bits[T](), mask, start(column), uint64(high+1), 0, flip)
	default:
		// A value is outside if v-low > high-low, unsigned. AVX2 compares only
		// signed integers, so both sides are moved by the sign bit. NEON follows suit.
		sign := uint64(1) << (Bits[T]() - 1)
		outsideInt(Bits[T](), mask, start(column), sign-uint64(low), sign+uint64(high)-uint64(low), ^flip)
	}
	return len(mask)
}

func vectorEqual[T Number](mask []uint64, left, right []T, flip uint64) int {
	mask = wholeWords(mask, left[:min(len(left), len(right))])
	switch {
	case len(mask) == 0:
	case IsFloat[T]():
		equalFloat(Bits[T](), mask, start(left), start(right), flip)
	default:
		equalInt(Bits[T](), mask, start(left), start(right), flip)
	}
	return len(mask)
}

func vectorLess[T Number](mask []uint64, left, right []T, flip uint64) int {
	mask = wholeWords(mask, left[:min(len(left), len(right))])
	switch {
	case len(mask) == 0:
	case IsFloat[T]():
		lessFloat(Bits[T](), mask, start(left), start(right), flip)
	case IsSigned[T]():
		lessInt(Bits[T](), mask, start(left), start(right), flip)
	default:
		lessUint(Bits[T](), mask, start(left), start(right), flip)
	}
	return len(mask)
}

// vectorLessEqual is for floats only.
func vectorLessEqual[T Number](mask []uint64, left, right []T, flip uint64) int {
	mask = wholeWords(mask, left[:min(len(left), len(right))])
	if len(mask) > 0 {
		lessEqualFloat(Bits[T](), mask, start(left), start(right), flip)
	}
	return len(mask)
}

// wholeWords returns the words that a kernel may take: those with all their rows
// in the column. Kernels check no bounds themselves.
func wholeWords[T Number](mask []uint64, column []T) []uint64 {
	if !Vector {
		return nil
	}
	return mask[:len(column)/WordRows]
}

func start[T Number](column []T) unsafe.Pointer { return unsafe.Pointer(&column[0]) }

func floatBits[T Number](v T) uint64 {
	if Bits[T]() == 32 {
		return uint64(math.Float32bits(float32(v)))
	}
	return math.Float64bits(float64(v))
}
