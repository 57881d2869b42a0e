package main

import "golang.org/x/sys/cpu"

// anyBitSet loads all of a and b side by side, with no early exit. They have
// the same length, which is a positive multiple of 128.
//
//go:noescape
func anyBitSet(a, b []byte) bool

func vectorReaders(a, b []byte) []contender {
	if !cpu.X86.HasAVX2 {
		return nil
	}
	half := len(a) / 2
	return []contender{
		memoryReader("read, side by side", func() { anyBitSet(a, b) }),
		memoryReader("read, in turn", func() {
			anyBitSet(a[:half], a[half:])
			anyBitSet(b[:half], b[half:])
		}),
	}
}
