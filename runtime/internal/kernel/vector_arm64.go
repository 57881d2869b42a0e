//go:build !purego

package kernel

// Vector says whether the NEON kernels run. Go itself needs NEON on arm64, so
// there is nothing to detect. Only tests change it.
var Vector = true
