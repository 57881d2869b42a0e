//go:build !amd64 || purego

package text

// hasVectors is false, so the kernels below are never called.
var hasVectors = false

func endsBlock(s string, _, _ int, _, _ byte) (block int, starts uint32) { return len(s), 0 }

func sieveBlock(_ *[sieveDepth][2][16]byte, s string, _ int) (block int, starts uint32) {
	return len(s), 0
}
