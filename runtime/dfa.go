package runtime

import (
	"strings"
	"unicode/utf8"
)

// Committed code holds the tables of Alphabet, DFA, ShiftDFA and ShiftAnd, so
// their meaning can never change. A new format is a new type.

// An Alphabet sorts characters into the classes that a pattern tells apart.
// Class 0 is the end of the text. Each invalid byte counts as one U+FFFD.
type Alphabet struct {
	// ASCII holds the class of each byte below 0x80.
	ASCII [utf8.RuneSelf]uint8
	// Wide holds first<<8 | class for each range of other characters, in
	// ascending order from U+0080. A range ends where the next begins.
	Wide []uint32
}

// first returns the class and size of the character that starts s, which is not ASCII.
func (a *Alphabet) first(s string) (class uint8, size int) {
	r, size := utf8.DecodeRuneInString(s)
	return a.wide(r), size
}

// last returns the class and size of the character that ends s, which is not ASCII.
func (a *Alphabet) last(s string) (class uint8, size int) {
	r, size := utf8.DecodeLastRuneInString(s)
	return a.wide(r), size
}

func (a *Alphabet) wide(r rune) uint8 {
	ranges := a.Wide
	for len(ranges) > 1 {
		if half := len(ranges) / 2; rune(ranges[half]>>8) <= r {
			ranges = ranges[half:]
		} else {
			ranges = ranges[:half]
		}
	}
	return uint8(ranges[0])
}

// SkipTo returns s from the first occurrence of prefix on, or "" if there is none.
func SkipTo(s, prefix string) string {
	if i := strings.Index(s, prefix); i >= 0 {
		return s[i:]
	}
	return ""
}
