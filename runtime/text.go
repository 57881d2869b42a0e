package runtime

import "strings"

// CutThrough returns what follows the first sep in s, and whether there is one.
func CutThrough(s, sep string) (after string, found bool) {
	_, after, found = strings.Cut(s, sep)
	return after, found
}

// EqualCode is s == code for a code of one, two or four bytes, with no branch on
// the length of s, which Go would mispredict if that follows no pattern.
func EqualCode(s, code string) bool {
	same := Bit(len(s) == len(code))
	// If the lengths differ, code is compared with itself, which stays in range.
	return Bit([2]string{code, s}[same&1][:len(code)] == code)&same != 0
}

// Equal3 is [EqualCode] for a code of three bytes, which Go would compare in two steps.
func Equal3(s, code string) bool {
	same := Bit(len(s) == 3)
	t := [2]string{code, s}[same&1]
	return (t[2]^code[2])|(t[1]^code[1])|(t[0]^code[0])|(same^1) == 0
}
