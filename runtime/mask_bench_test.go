package runtime

import (
	"bytes"
	"math/rand/v2"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
)

func BenchmarkMask(b *testing.B) {
	const rows = 1 << 20
	random := rand.New(rand.NewPCG(5, 6))
	amount, score, dst := make([]int64, rows), make([]float64, rows), SizeMask(nil, rows)
	for i := range rows {
		amount[i], score[i] = random.Int64N(1000), random.Float64()
	}
	run := func(name string, work func()) {
		b.Run(name, func(b *testing.B) {
			if name == "portable" {
				withoutVectors(b)
			}
			b.SetBytes(16 * rows)
			for b.Loop() {
				work()
			}
		})
	}
	run("hand", func() { maskByHand(dst, amount, score) })
	run("read", func() { // the standard library's vector scan, which never stops early
		bytes.Count(unsafe.Slice((*byte)(unsafe.Pointer(&amount[0])), 8*rows), []byte{1})
		bytes.Count(unsafe.Slice((*byte)(unsafe.Pointer(&score[0])), 8*rows), []byte{1})
	})
	run("mask", func() { maskByBlocks(dst, amount, score) })
	run("portable", func() { maskByBlocks(dst, amount, score) })
}

func maskByHand(dst []uint64, amount []int64, score []float64) {
	clear(dst)
	for i, a := range amount {
		if a > 500 && score[i] < 0.5 {
			dst[uint(i)/64] |= 1 << (uint(i) % 64)
		}
	}
}

func maskByBlocks(dst []uint64, amount []int64, score []float64) {
	for b := FirstBlock(dst, len(amount)); b.More(); b = b.Next() {
		Keep(b, amount, Greater, Int(500))
		Keep(b, score, Less, Float(0.5))
	}
}

func TestMaskDoesNotAllocate(t *testing.T) {
	require.Zero(t, testing.AllocsPerRun(10, func() {
		var column [200]float32
		var valid, room [4]uint64
		rows := Rows("T", Column("A", column[:]), NullableColumn("B", column[:], valid[:]))
		for b := FirstBlock(SizeMask(room[:0], rows), rows); b.More(); b = b.Next() {
			Keep(b, column[:], Less, Float(0.1))
			var scratch Scratch
			rest := b.Copy(&scratch)
			DropPairs(rest, column[:], Less, column[:])
			rest.KeepValid(valid[:])
			b.Remove(rest)
			b.Where(func(i int) bool { return column[i] == 0 })
		}
	}))
}
