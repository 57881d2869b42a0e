//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// Vector says whether the AVX2 kernels run. Only tests change it.
var Vector = cpu.X86.HasAVX2
