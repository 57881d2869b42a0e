package trips

import (
	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/bitutil"
	"github.com/apache/arrow-go/v18/arrow/memory"
)

// Arrow's bitmaps are bytes and exprgen's are words. They are laid out alike on
// a little-endian machine, which this file assumes.
const wordBits = 64

// validity returns a's validity bitmap as words, or nil if it has no nulls. It copies the
// bitmap, at one bit a row, since a sliced array can start in the middle of a byte,
// and a buffer need not end on a whole word.
func validity(a arrow.Array) []uint64 {
	if a.NullN() == 0 {
		return nil
	}
	words := make([]uint64, (a.Len()+wordBits-1)/wordBits)
	bitutil.CopyBitmap(a.NullBitmapBytes(), a.Data().Offset(), a.Len(), arrow.GetBytes(words), 0)
	return words
}

// booleans returns an array that uses mask as its buffer.
func booleans(mask []uint64, rows int) *array.Boolean {
	return array.NewBoolean(rows, memory.NewBufferBytes(arrow.GetBytes(mask)), nil, 0)
}
