package runtime

import (
	"math/bits"

	"github.com/exprgen/exprgen/runtime/internal/kernel"
)

const (
	wordRows = kernel.WordRows

	// blockWords makes a block of a 64-bit column 64 KiB: enough to dwarf the
	// cost of a call, and still in cache when a second clause reads it.
	blockWords = 128
)

// Block is a window on a mask, in which row i is bit i%64 of word i/64. A row
// is live while its bit is set. Operations only ever clear bits, so a sequence
// of them is a conjunction. They take whole columns, of the length that [Rows]
// returned, and read none of them once no row is live.
type Block struct {
	words []uint64 // the window; the rest of the mask lies in its capacity
	first int      // the row of the window's first bit
	rows  int      // in the whole mask
}

// Scratch is room for a copy of a [Block].
type Scratch struct{ words [blockWords]uint64 }

// SizeMask returns dst resized to a bit for each row, with unspecified contents.
// It allocates only if dst lacks the capacity.
func SizeMask(dst []uint64, rows int) []uint64 {
	words := wordsFor(rows)
	if cap(dst) < words {
		return make([]uint64, words)
	}
	return dst[:words]
}

func wordsFor(rows int) int { return int((uint(rows) + wordRows - 1) / wordRows) }

// FirstBlock returns the first block of a mask from [SizeMask], with every row live.
func FirstBlock(mask []uint64, rows int) Block { return openBlock(mask, 0, rows) }

// More reports whether b has rows, live or not, as opposed to being past the end.
func (b Block) More() bool { return len(b.words) > 0 }

// Next returns the block after b, with every row live. A copy has no next block.
func (b Block) Next() Block {
	return openBlock(b.words[len(b.words):], b.end(), b.rows)
}

func openBlock(rest []uint64, first, rows int) Block {
	count := min(rows-first, blockWords*wordRows)
	words := rest[:wordsFor(count)]
	for i := range words {
		words[i] = ^uint64(0)
	}
	if tail := count % wordRows; tail > 0 {
		words[len(words)-1] = 1<<tail - 1
	}
	return Block{words, first, rows}
}

// end returns the row after the block's last.
func (b Block) end() int { return b.first + min(b.rows-b.first, len(b.words)*wordRows) }

func (b Block) anyLive() bool {
	for _, word := range b.words {
		if word != 0 {
			return true
		}
	}
	return false
}

// Copy returns a block with the same live rows, kept in scratch.
func (b Block) Copy(scratch *Scratch) Block {
	n := copy(scratch.words[:], b.words)
	return Block{scratch.words[:n], b.first, b.end()}
}

// Remove clears the rows that are live in other, which is a [Block.Copy] of b.
func (b Block) Remove(other Block) {
	if b.anyLive() {
		b.intersect(other.words, true)
	}
}

// KeepValid clears the rows whose bit in valid is zero. A nil bitmap is all ones.
func (b Block) KeepValid(valid []uint64) {
	if valid != nil && b.anyLive() {
		b.intersect(valid[b.first/wordRows:], false)
	}
}

// DropValid clears the rows whose bit in valid is one. A nil bitmap is all ones.
func (b Block) DropValid(valid []uint64) {
	if valid == nil {
		clear(b.words)
	} else if b.anyLive() {
		b.intersect(valid[b.first/wordRows:], true)
	}
}

func (b Block) intersect(words []uint64, negate bool) {
	flip := kernel.Flip(negate)
	for i, word := range words[:len(b.words)] {
		b.words[i] &= word ^ flip
	}
}

// Where calls test on each live row, in ascending order, and clears those that fail.
func (b Block) Where(test func(row int) bool) {
	// This only just fits the inliner's budget, which lets test be inlined too.
	for w, word := range b.words {
		for live := word; live != 0; live &= live - 1 {
			bit := bits.TrailingZeros64(live)
			var failed uint64
			if !test(b.first + w*wordRows + bit) {
				failed = 1 // compiles to a flag, not a branch
			}
			word ^= failed << bit
		}
		b.words[w] = word
	}
}
