package runtime

import "unicode/utf8"

// A ShiftAnd searches for several words at once, where each place in a word
// may allow many characters. The words lie side by side in 64 bits, one bit to
// a place, from low to high. Only exprgen should write one.
type ShiftAnd struct {
	Alphabet Alphabet
	// Places[class] has the bits of the places that allow the class.
	Places []uint64
	// First and Last have the bits of each word's first and last place.
	First, Last uint64
}

// Match reports whether s contains one of the words.
func (d *ShiftAnd) Match(s string) bool {
	places, first, last := d.Places, d.First, d.Last
	var reached uint64
	// The sums never carry, as no bit of last is set; unlike |, they fuse with the shift.
	for i := 0; i < len(s) && reached&last == 0; {
		if c := s[i]; c < utf8.RuneSelf {
			reached = (reached<<1 + first) & places[d.Alphabet.ASCII[c]]
			i++
			continue
		}
		class, size := d.Alphabet.first(s[i:])
		reached = (reached<<1 + first) & places[class]
		i += size
	}
	return reached&last != 0
}
