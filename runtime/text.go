package runtime

import "strings"

// CutThrough returns what follows the first sep in s, and whether there is one.
func CutThrough(s, sep string) (after string, found bool) {
	_, after, found = strings.Cut(s, sep)
	return after, found
}

// Equal3 is s == code for a code of three bytes. Go would branch on the first
// two, which codes that follow no pattern make it mispredict.
func Equal3(s, code string) bool {
	return len(s) == 3 && len(code) == 3 && (s[0]^code[0])|(s[1]^code[1])|(s[2]^code[2]) == 0
}
