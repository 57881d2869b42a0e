package kernel

// These functions compare up to WordRows rows with no branch on the data. They
// run backwards, so that one instruction shifts the word and adds the next bit.

func wordWithin[T Number](rows []T, low, high T) (word uint64) {
	if IsFloat[T]() {
		for i := len(rows) - 1; i >= 0; i-- {
			word = 2*word + bit(low <= rows[i])&bit(rows[i] <= high)
		}
		return word
	}
	span := uint64(high) - uint64(low)
	for i := len(rows) - 1; i >= 0; i-- {
		word = 2*word + bit(uint64(rows[i])-uint64(low) <= span)
	}
	return word
}

func wordEqual[T Number](left, right []T) (word uint64) {
	right = right[:len(left)]
	for i := len(left) - 1; i >= 0; i-- {
		word = 2*word + bit(left[i] == right[i])
	}
	return word
}

func wordLess[T Number](left, right []T) (word uint64) {
	right = right[:len(left)]
	for i := len(left) - 1; i >= 0; i-- {
		word = 2*word + bit(left[i] < right[i])
	}
	return word
}

func wordLessEqual[T Number](left, right []T) (word uint64) {
	right = right[:len(left)]
	for i := len(left) - 1; i >= 0; i-- {
		word = 2*word + bit(left[i] <= right[i])
	}
	return word
}

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
