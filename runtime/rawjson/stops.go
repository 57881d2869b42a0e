package rawjson

import (
	"encoding/binary"
	"slices"
)

// blockSize is how many bytes are marked in one step.
const blockSize = 64

// markStops returns a bitmap, in the memory of old if that is enough, of the bytes that a string
// cannot simply run past: quotes, backslashes, control bytes, and the end of the document.
// Finding the end of a string then takes a count of trailing zeros.
func markStops(old, data []byte) []byte {
	whole := len(data) / blockSize * blockSize
	size := (whole + 2*blockSize) / 8 // a word for the last block, and one of no meaning that stopsFrom may load
	stops := slices.Grow(old[:0], size)[:size]
	markBlocks(stops, data[:whole])
	var last [blockSize]byte // its zeros are control bytes, which mark the end
	copy(last[:], data[whole:])
	markBlocks(stops[whole/8:], last[:])
	return stops
}

// stopsAhead is how many positions stopsFrom gives at least.
const stopsAhead = 56

// stopsFrom returns the bits of the positions from i on. Its load is not aligned, so that the
// end of a short string is always in it: a branch on that would be mispredicted.
func stopsFrom(stops []byte, i int) uint64 {
	first := uint(i) / 8
	word := stops[first : first+8 : first+8] // with a constant capacity, Go needs no code for a slice that is empty
	return binary.LittleEndian.Uint64(word) >> (uint(i) % 8)
}

// markBlocks fills stops from data, which is whole blocks.
func markBlocks(stops, data []byte) {
	if hasVectors && len(data) > 0 {
		markBlocksAVX2(stops, data)
		return
	}
	for i := range len(data) / 8 {
		stops[i] = stopsIn(binary.LittleEndian.Uint64(data[8*i:]))
	}
}

const (
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
	lowBits  = 0x7f * eachByte
)

// stopsIn returns a bit for each of eight bytes.
func stopsIn(word uint64) byte {
	// Each sum has a byte's high bit set unless that byte is of the kind. No sum carries into the next byte.
	low := word & lowBits
	noControl := low + (0x80-' ')*eachByte
	noQuote := (low ^ '"'*eachByte) + lowBits
	noBackslash := (low ^ '\\'*eachByte) + lowBits
	stops := highBits &^ (word | noControl&noQuote&noBackslash)
	return byte((stops >> 7) * 0x0102040810204080 >> 56) // the product has the eight bits side by side at its top
}
