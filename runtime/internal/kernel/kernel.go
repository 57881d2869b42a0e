// Package kernel compares columns of numbers into bitmaps. Each comparison
// clears the bits of a mask whose rows fail it, or with negate those that pass.
// The mask has a bit for every row, and its bits past the last row are zero.
//
// Whole words go to vector code where there is some; the rest is done in Go.
package kernel

//go:generate go run ./gen

// WordRows is the number of rows in a word of a mask.
const WordRows = 64

// Flip returns the word that negates another by exclusive or, if negate is set.
func Flip(negate bool) uint64 { return -bit(negate) }

// Within tests low <= column[i] <= high. It requires low <= high.
func Within[T Number](mask []uint64, column []T, low, high T, negate bool) {
	flip := Flip(negate)
	for w := vectorWithin(mask, column, low, high, flip); w*WordRows < len(column); w++ {
		mask[w] &= wordWithin(wordOf(column, w), low, high) ^ flip
	}
}

// Equal tests left[i] == right[i].
func Equal[T Number](mask []uint64, left, right []T, negate bool) {
	flip := Flip(negate)
	for w := vectorEqual(mask, left, right, flip); w*WordRows < len(left); w++ {
		mask[w] &= wordEqual(wordOf(left, w), wordOf(right, w)) ^ flip
	}
}

// Less tests left[i] < right[i].
func Less[T Number](mask []uint64, left, right []T, negate bool) {
	flip := Flip(negate)
	for w := vectorLess(mask, left, right, flip); w*WordRows < len(left); w++ {
		mask[w] &= wordLess(wordOf(left, w), wordOf(right, w)) ^ flip
	}
}

// LessEqual tests left[i] <= right[i].
func LessEqual[T Number](mask []uint64, left, right []T, negate bool) {
	if !IsFloat[T]() { // without NaN, it is the opposite of greater
		Less(mask, right, left, !negate)
		return
	}
	flip := Flip(negate)
	for w := vectorLessEqual(mask, left, right, flip); w*WordRows < len(left); w++ {
		mask[w] &= wordLessEqual(wordOf(left, w), wordOf(right, w)) ^ flip
	}
}

// wordOf returns the rows of word w, which are fewer if it is the last.
func wordOf[T Number](column []T, w int) []T {
	rest := column[w*WordRows:]
	return rest[:min(len(rest), WordRows)]
}
