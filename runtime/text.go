package runtime

import "strings"

// CutThrough returns what follows the first sep in s, and whether there is one.
func CutThrough(s, sep string) (after string, found bool) {
	_, after, found = strings.Cut(s, sep)
	return after, found
}
