package ruleindex

import (
	"encoding/binary"
	"maps"
	"math/bits"
	"slices"

	"github.com/exprgen/exprgen/runtime"
)

// tableWriter encodes one bitset after another, each given by how it differs from the last.
//
// A row for every class would grow with the square of the rules. So a class is
// an earlier row and some flips, and a new row is only written once that many
// flips have gone by that it costs a few words for each.
type tableWriter struct {
	runtime.RuleIndex
	maxFlips int

	current []uint64
	row     uint32
	differs map[uint32]bool // the bits in which current differs from the row
	from    int             // Flips from here on make current of the row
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
	case len(w.differs) <= min(len(flips), w.maxFlips): // as after a single value, whose rules come and go again
		w.from, w.Flips = len(w.Flips), append(w.Flips, slices.Sorted(maps.Keys(w.differs))...)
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
		w.rows[string(key)], w.Rows = uint32(len(w.rows)), append(w.Rows, w.current...)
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
