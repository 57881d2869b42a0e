package text

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// The plain meaning: a text is split into characters, or into bytes if case counts, and compared unit by unit.

func units(s string, ignoreCase bool) []string {
	if ignoreCase {
		return strings.Split(s, "")
	}
	bytes := make([]string, len(s))
	for i := range len(s) {
		bytes[i] = s[i : i+1]
	}
	return bytes
}

// placesOf returns where word stands in s, in units, and the place at which it would be a suffix.
func placesOf(s, word string, ignoreCase bool) (places []int, last int) {
	text, sought := units(s, ignoreCase), units(word, ignoreCase)
	same := func(a, b string) bool { return a == b || ignoreCase && strings.EqualFold(a, b) }
	for i := 0; i+len(sought) <= len(text); i++ {
		if slices.EqualFunc(text[i:i+len(sought)], sought, same) {
			places = append(places, i)
		}
	}
	return places, len(text) - len(sought)
}

func (t Test) holdsPlainly(s string) bool {
	some := func(words []string, fits func(place, last int) bool) bool {
		return slices.ContainsFunc(words, func(word string) bool {
			places, last := placesOf(s, word, t.IgnoreCase)
			return slices.ContainsFunc(places, func(place int) bool { return fits(place, last) })
		})
	}
	return some(t.Equal, func(_, last int) bool { return last == 0 }) ||
		some(t.Prefix, func(place, _ int) bool { return place == 0 }) ||
		some(t.Suffix, func(place, last int) bool { return place == last }) ||
		some(t.Contains, func(int, int) bool { return true })
}

// Small alphabets make matches and near misses common. The last has letters that
// fold to ones of another length, halves of characters, and bytes that are no UTF-8.
var alphabets = [][]string{
	{"a", "A", "b"},
	{"k", "K", "s", "S", "a", "@", "`", "[", "{", "\x00", " "},
	{"k", "K", "\u212a", "s", "\u017f", "é", "É", "σ", "ς", "Σ", "\ufffd", "\xff", "\xc3", "\xa9", "\xe2\x84"},
}

type source struct {
	*rand.Rand
	alphabet []string
}

func (r source) text(least, most int) string {
	var b strings.Builder
	for range least + r.IntN(most-least+1) {
		b.WriteString(r.alphabet[r.IntN(len(r.alphabet))])
	}
	return b.String()
}

func (r source) words(most, longest int) []string {
	words := make([]string, r.IntN(most+1))
	for i := range words {
		words[i] = r.text(max(1, longest/3), longest)
	}
	return words
}

// around returns a text that is likely to hold one of the words, in some spelling.
func (r source) around(words []string) string {
	middle := ""
	if len(words) > 0 && r.IntN(3) > 0 {
		middle = words[r.IntN(len(words))]
	}
	switch r.IntN(4) {
	case 0:
		middle = strings.ToUpper(middle)
	case 1:
		middle = strings.NewReplacer("k", "\u212a", "S", "\u017f").Replace(middle)
	}
	padding := func() string { return strings.Repeat(".", r.IntN(2)*r.IntN(70)) + r.text(0, r.IntN(2)*4) }
	return padding() + middle + padding()
}

func newSource(seed int, alphabet []string) source {
	return source{rand.New(rand.NewPCG(1, uint64(seed))), alphabet}
}

// eachKernel runs a test with the vector kernels, if the CPU has them, and without.
func eachKernel(t *testing.T, test func()) {
	t.Helper()
	defer func(was bool) { hasVectors = was }(hasVectors)
	for _, hasVectors = range slices.Compact([]bool{hasVectors, false}) {
		test()
	}
}

// eachWay runs a test on every alphabet, with each kernel.
func eachWay(t *testing.T, test func(r source)) {
	t.Helper()
	eachKernel(t, func() {
		for i, alphabet := range alphabets {
			test(newSource(i, alphabet))
		}
	})
}
