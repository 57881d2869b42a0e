package kernel

import "math/bits"

// These functions compare up to WordRows rows with no branch on the data. They
// read forwards, for the prefetcher's sake, and add each bit at the low end, which
// takes one instruction, so the word needs reversing at the end.

func wordWithin[T Number](rows []T, low, high T) (word uint64) {
	if IsFloat[T]() {
		for i := range rows {
			word = 2*word + bit(low <= rows[i])&bit(rows[i] <= high)
		}
		return reverse(word, len(rows))
	}
	span := uint64(high) - uint64(low)
	for i := range rows {
		word = 2*word + bit(uint64(rows[i])-uint64(low) <= span)
	}
	return reverse(word, len(rows))
}

func wordEqual[T Number](left, right []T) (word uint64) {
	right = right[:len(left)]
	for i := range left {
		word = 2*word + bit(left[i] == right[i])
	}
	return reverse(word, len(left))
}

func wordLess[T Number](left, right []T) (word uint64) {
	right = right[:len(left)]
	for i := range left {
		word = 2*word + bit(left[i] < right[i])
	}
	return reverse(word, len(left))
}

func wordLessEqual[T Number](left, right []T) (word uint64) {
	right = right[:len(left)]
	for i := range left {
		word = 2*word + bit(left[i] <= right[i])
	}
	return reverse(word, len(left))
}

func reverse(word uint64, rows int) uint64 { return bits.Reverse64(word) >> (WordRows - rows) }

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
