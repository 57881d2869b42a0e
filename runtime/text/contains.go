package text

import "unicode/utf8"

// ContainsFold reports whether word is within s, ignoring case. Its time is linear in their lengths.
func ContainsFold(s, word string) bool {
	if word == "" {
		return true
	}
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

// The first bytes of the Kelvin sign and of the long s, which fold to k and s.
const (
	kelvinLead = 0xe2
	longSLead  = 0xc5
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
