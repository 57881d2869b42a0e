//go:build !(amd64 || arm64) || purego

package kernel

// Vector is false, since this build has no vector code.
var Vector = false

func vectorWithin[T Number](_ []uint64, _ []T, _, _ T, _ uint64) int { return 0 }
func vectorEqual[T Number](_ []uint64, _, _ []T, _ uint64) int       { return 0 }
func vectorLess[T Number](_ []uint64, _, _ []T, _ uint64) int        { return 0 }
func vectorLessEqual[T Number](_ []uint64, _, _ []T, _ uint64) int   { return 0 }
