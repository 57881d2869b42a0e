//go:build !purego

package text

import "golang.org/x/sys/cpu"

// hasVectors says whether the AVX2 kernels run. Only tests change it.
var hasVectors = cpu.X86.HasAVX2

// Each kernel looks at the places in s from the given one on, blockSize at a time, and
// returns the first block in which some place passes, with a bit for each that does. If none
// does, it returns the last block and no bits. s must have blockSize places or more. So
// that nothing past its end is read, the last block overlaps the one before.

// endsBlock passes a place if, with caseBit set, the byte there is first and the one distance further on is last.
//
//go:noescape
func endsBlock(s string, from, distance int, first, last byte) (block int, starts uint32)

// sieveBlock passes a place if the bytes there fit some bucket of a sieve.
//
//go:noescape
func sieveBlock(halves *[sieveDepth][2][16]byte, s string, from int) (block int, starts uint32)
