package text

import (
	"math/bits"
	"strings"
	"unicode/utf8"
)

// ContainsFold reports whether word is within s, ignoring case. Its time is linear in their lengths.
func ContainsFold(s, word string) bool {
	if word == "" {
		return true
	}
	if hasVectors && len(s) >= blockSize+len(word)-1 {
		if found, isSure := containsByEnds(s, word); isSure {
			return found
		}
	}
	return containsByFirstByte(s, word)
}

// containsByEnds looks for the first and the last byte of word, a block of places at
// a time. It is not sure if it has met too many false starts, or s may hold word in other bytes.
func containsByEnds(s, word string) (found, isSure bool) {
	last, effort := len(word)-1, 0
	if word[0] >= utf8.RuneSelf { // it might match in the middle of a character
		return false, false
	}
	for from := 0; from < len(s)-last; {
		block, starts := endsBlock(s, from, last, word[0]|caseBit, word[last]|caseBit)
		for ; starts != 0; starts &= starts - 1 {
			if HasPrefixFold(s[block+bits.TrailingZeros32(starts):], word) {
				return true, true
			}
			if effort += len(word); effort > maxEffortPerByte*len(s) {
				return false, false
			}
		}
		from = block + blockSize
	}
	return false, isASCII(word) && (isASCII(s) || !hasTwins(word))
}

// caseBit is what tells an ASCII letter's two cases apart.
const caseBit = 'a' - 'A'

// blockSize is how many places one vector step looks at.
const blockSize = 32

// hasTwins reports whether word has one of the two ASCII letters that a character outside ASCII folds to.
func hasTwins(word string) bool { return strings.ContainsAny(word, "KkSs") }

func isASCII(s string) bool {
	var all uint64
	for ; len(s) >= 8; s = s[8:] {
		all |= uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 | // Go makes one load of these
			uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
	}
	for i := range len(s) {
		all |= uint64(s[i])
	}
	return all&0x8080808080808080 == 0
}

func containsByFirstByte(s, word string) bool {
	if word[0] >= utf8.RuneSelf {
		return containsByHash(s, word)
	}
	first, effort := lower(word[0]), 0
	for i := range len(s) {
		// Two characters outside ASCII fold to a letter inside it, and either may start here.
		if lower(s[i]) != first && s[i] != kelvinLead && s[i] != longSLead {
			continue
		}
		if HasPrefixFold(s[i:], word) {
			return true
		}
		// On text such as "aaaa...", each try can take the length of the word.
		if effort += len(word); effort > maxEffortPerByte*(i+len(word)) {
			return containsByHash(s[i:], word)
		}
	}
	return false
}

// The Kelvin sign and the long s, which fold to k and s, and their first bytes.
const (
	kelvin, kelvinLead = '\u212a', 0xe2
	longS, longSLead   = '\u017f', 0xc5
)

// maxEffortPerByte is how many bytes may be compared in vain for each byte of progress.
const maxEffortPerByte = 16

// containsByHash slides a window of as many characters as word has over s, and
// compares in full only where a hash of the folded characters agrees (Rabin and Karp).
func containsByHash(s, word string) bool {
	const base = 0x9e3779b97f4a7c15
	var want, got uint64
	length, leaving := 0, uint64(1) // leaving is the weight of the character that leaves the window
	for _, r := range word {
		want = want*base + uint64(fold(r))
		leaving *= base
		length++
	}
	start, seen := 0, 0
	for _, r := range s {
		got = got*base + uint64(fold(r))
		if seen++; seen > length {
			old, size := utf8.DecodeRuneInString(s[start:])
			got -= leaving * uint64(fold(old))
			start += size
		}
		if got == want && HasPrefixFold(s[start:], word) {
			return true
		}
	}
	return false
}
