package ruleindex

import (
	"encoding/binary"
	"maps"
	"math/bits"
	"slices"

	"github.com/exprgen/exprgen/runtime"
)

// tableWriter encodes the bitset of each class in turn, given how it differs from the last.
//
// A full row for every class would grow with the square of the rules. So a class is stored as
// an earlier row and a list of bits to flip. A new row is only written when that list would be
// longer than maxFlips.
type tableWriter struct {
	runtime.RuleIndex
	maxFlips int

	current []uint64
	row     uint32
	differs map[uint32]bool // the bits in which current differs from the row
	from    int             // applying Flips[from:] to the row gives current
	rows    map[string]uint32
}

// wordsPerFlip trades the table's size against the time to apply its flips.
const wordsPerFlip = 4

func newTableWriter(first []uint64) *tableWriter {
	w := &tableWriter{maxFlips: len(first) / wordsPerFlip, current: first, differs: map[uint32]bool{}, rows: map[string]uint32{}}
	w.writeRow()
	return w
}

// add appends the class that differs from the last one in these bits.
func (w *tableWriter) add(flips []uint32) {
	for _, bit := range flips {
		w.current[bit/64] ^= 1 << (bit % 64)
		if w.differs[bit] = !w.differs[bit]; !w.differs[bit] {
			delete(w.differs, bit)
		}
	}
	switch {
	case len(w.differs) <= min(len(flips), w.maxFlips):
		// Earlier flips have cancelled out, as they do after a test for one value, so start a new list.
		w.from = len(w.Flips)
		w.Flips = append(w.Flips, slices.Sorted(maps.Keys(w.differs))...)
	case len(w.Flips)-w.from+len(flips) <= w.maxFlips:
		w.Flips = append(w.Flips, flips...)
	default:
		w.writeRow()
	}
	class := [3]uint32{w.row, uint32(w.from), uint32(len(w.Flips))}
	if class[1] == class[2] {
		class[1], class[2] = 0, 0
	}
	w.Classes = append(w.Classes, class)
}

func (w *tableWriter) writeRow() {
	key, _ := binary.Append(nil, binary.LittleEndian, w.current) // which cannot fail on a []uint64
	if _, ok := w.rows[string(key)]; !ok {
		w.rows[string(key)] = uint32(len(w.rows))
		w.Rows = append(w.Rows, w.current...)
	}
	w.row, w.from, w.differs = w.rows[string(key)], len(w.Flips), map[uint32]bool{}
}

// addSet appends the class of just these bits.
func (w *tableWriter) addSet(set []uint64) {
	var flips []uint32
	for i, word := range set {
		for rest := word ^ w.current[i]; rest != 0; rest &= rest - 1 {
			flips = append(flips, uint32(i*64+bits.TrailingZeros64(rest)))
		}
	}
	w.add(flips)
}
