// Package patterntest compares compiled patterns with regexp: as tables, and as generated code.
package patterntest

import (
	"math/rand/v2"
	"strings"
)

var (
	atoms = []string{
		"a", "b", "ab", "k", "S", "é", "σ", "世", "😀", " ", `\n`, `\x{FFFD}`, `\x{D800}`, ".", "(?s:.)", "(?s:.*)", "[ab]", "[^a]",
		`\w`, `\W`, `\d`, `\p{Greek}`, `[^\x00-\x{10FFFF}]`, "^", "$", "(?m:^)", "(?m:$)", `\b`, `\B`, "(?:)",
	}
	fragments = []string{
		"a", "a", "b", "ab", "A", "k", "K", "\u212a", "s", "\u017f", "é", "É", "ς", "Σ", "世", "😀", " ", "\n", "_", "7", "\x00", "\x7f",
		"\u0080", "\uFFFD", "\U0010FFFF", "\xff", "\xc3", "\xa9", "\xe4\xb8", "\xf0\x9f\x98", "\xed\xa0\x80", "\xc0\x80",
	}
)

func pick(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

func randomPattern(r *rand.Rand) string {
	pattern := pick(r, "", "", "(?i)") + pick(r, "", "", "^", "^(?s:.*)") + randomTerm(r, 3) + pick(r, "", "", "$", "(?s:.*)$")
	return pattern + pick(r, "", "", "", "|^.{9}a") // the last has too many states for a shift DFA
}

func randomTerm(r *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(r, atoms...)
	}
	x := randomTerm(r, depth-1)
	switch r.IntN(5) {
	case 0:
		return "(" + x + "|" + randomTerm(r, depth-1) + ")"
	case 1:
		return "(?:" + x + ")" + pick(r, "*", "+", "?", "*?", "{2}", "{1,3}")
	case 2:
		return x
	}
	return x + randomTerm(r, depth-1)
}

func randomText(r *rand.Rand) string {
	var b strings.Builder
	for range r.IntN(8) {
		b.WriteString(pick(r, fragments...))
	}
	return b.String()
}
