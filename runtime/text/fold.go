// Package text holds the text tests that package strings lacks. Generated code is
// its intended caller. Nothing in it panics, and time is always linear in the length of
// the text. Only the first use of an [Index] or of [Words] allocates, to build its tables.
//
// The Fold functions ignore case as strings.EqualFold does: character by character,
// under Unicode's simple folding. So "k" also matches the Kelvin sign, which is three
// bytes long, and each byte that is not UTF-8 counts as the character U+FFFD.
package text

import (
	"unicode"
	"unicode/utf8"
)

// HasPrefixFold reports whether s begins with prefix, ignoring case.
func HasPrefixFold(s, prefix string) bool {
	for i := range len(prefix) {
		if i == len(s) {
			return false
		}
		if s[i]|prefix[i] >= utf8.RuneSelf {
			return hasPrefixByRunes(s[i:], prefix[i:])
		}
		if s[i] != prefix[i] && lower(s[i]) != lower(prefix[i]) {
			return false
		}
	}
	return true
}

func hasPrefixByRunes(s, prefix string) bool {
	for _, want := range prefix {
		got, size := utf8.DecodeRuneInString(s)
		if size == 0 || got != want && fold(got) != fold(want) {
			return false
		}
		s = s[size:]
	}
	return true
}

// HasSuffixFold reports whether s ends with suffix, ignoring case.
func HasSuffixFold(s, suffix string) bool {
	for i, j := len(s)-1, len(suffix)-1; j >= 0; i, j = i-1, j-1 {
		if i < 0 {
			return false
		}
		if s[i]|suffix[j] >= utf8.RuneSelf {
			return hasSuffixByRunes(s[:i+1], suffix[:j+1])
		}
		if s[i] != suffix[j] && lower(s[i]) != lower(suffix[j]) {
			return false
		}
	}
	return true
}

func hasSuffixByRunes(s, suffix string) bool {
	for suffix != "" {
		got, size := utf8.DecodeLastRuneInString(s)
		want, wantSize := utf8.DecodeLastRuneInString(suffix)
		if size == 0 || got != want && fold(got) != fold(want) {
			return false
		}
		s, suffix = s[:len(s)-size], suffix[:len(suffix)-wantSize]
	}
	return true
}

// lower returns an ASCII letter in lower case, and any other byte as it is.
func lower(b byte) byte {
	if b-'A' <= 'Z'-'A' {
		return b + 'a' - 'A'
	}
	return b
}

// fold returns the same character for all those that differ only in case: the
// lower case of an ASCII letter, and otherwise the least.
func fold(r rune) rune {
	least := r
	if r >= utf8.RuneSelf {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			least = min(least, other)
		}
	}
	if least < utf8.RuneSelf {
		return rune(lower(byte(least)))
	}
	return least
}
