package text

import "unicode/utf8"

// LikeBytes reports whether all of s fits a like pattern that need not be UTF-8.
// In the pattern, % is any run of bytes, _ is one character or one stray byte, and
// a backslash makes the next byte stand for itself.
func LikeBytes(s, pattern string) bool {
	// After a mismatch, the latest % takes one more byte. An earlier one never needs to.
	var retryText, retryPattern string
	canRetry := false
	for s != "" || pattern != "" {
		if pattern != "" && pattern[0] == '%' {
			pattern = pattern[1:]
			retryText, retryPattern, canRetry = s, pattern, true
			continue
		}
		if inText, inPattern := matchOne(s, pattern); inText > 0 {
			s, pattern = s[inText:], pattern[inPattern:]
			continue
		}
		if !canRetry || retryText == "" {
			return false
		}
		retryText = retryText[1:]
		s, pattern = retryText, retryPattern
	}
	return true
}

// matchOne matches the first element of pattern, which is not %. It returns how many bytes
// of each string that takes, or zeros for a mismatch.
func matchOne(s, pattern string) (inText, inPattern int) {
	if s == "" || pattern == "" {
		return 0, 0
	}
	if pattern[0] == '_' {
		_, size := utf8.DecodeRuneInString(s)
		return size, 1
	}
	inPattern = 1
	if pattern[0] == '\\' && len(pattern) > 1 {
		inPattern = 2
	}
	if s[0] != pattern[inPattern-1] {
		return 0, 0
	}
	return 1, inPattern
}
