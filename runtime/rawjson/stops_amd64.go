//go:build !purego

package rawjson

import "golang.org/x/sys/cpu"

// hasVectors says whether the AVX2 kernel runs. Only tests change it.
var hasVectors = cpu.X86.HasAVX2

// markBlocksAVX2 is markBlocks for one block or more.
//
//go:noescape
func markBlocksAVX2(stops, data []byte)
