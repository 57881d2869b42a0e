package text

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func checkFold(t *testing.T, s, word string) {
	t.Helper()
	places, last := placesOf(s, word, true)
	require.Equal(t, slices.Contains(places, 0), HasPrefixFold(s, word), "%q starts with %q", s, word)
	require.Equal(t, slices.Contains(places, last), HasSuffixFold(s, word), "%q ends with %q", s, word)
	require.Equal(t, len(places) > 0, ContainsFold(s, word), "%q contains %q", s, word)
}

func TestFoldFunctions(t *testing.T) {
	eachWay(t, func(r source) {
		for range 3000 {
			word := r.text(0, 1+r.IntN(40))
			checkFold(t, r.around([]string{word}), word)
		}
	})
}

func TestWords(t *testing.T) {
	eachWay(t, func(r source) {
		for range 150 {
			w := &Words{List: append(r.words(30, 12), r.text(3, 9)), IgnoreCase: r.IntN(2) == 0}
			for range 10 {
				s := r.around(w.List)
				require.Equal(t, Test{Contains: w.List, IgnoreCase: w.IgnoreCase}.holdsPlainly(s), w.In(s), "%q in %q, %t", w.List, s, w.IgnoreCase)
			}
		}
	})
}

func randomIndex(r source, tests int) (x *Index, words []string) {
	x = &Index{}
	for i := range tests {
		longest := 1 + r.IntN(24)
		test := Test{
			Bits: []int{i, tests + i}, IgnoreCase: r.IntN(2) == 0,
			Equal: r.words(2, longest), Prefix: r.words(2, longest), Suffix: r.words(2, longest), Contains: r.words(2, longest),
		}
		x.Tests, words = append(x.Tests, test), slices.Concat(words, test.Equal, test.Prefix, test.Suffix, test.Contains)
	}
	return x, words
}

func checkIndex(t *testing.T, x *Index, s string) {
	t.Helper()
	found := make(Bits, len(x.Tests)/32+1)
	x.Scan(found, s)
	for _, test := range x.Tests {
		holds := test.holdsPlainly(s)
		for _, bit := range test.Bits {
			if holds != found.Has(uint(bit)) {
				require.Failf(t, "wrong answer", "%#v on %q: want %t", test, s, holds)
			}
		}
	}
}

func TestIndex(t *testing.T) {
	for i, alphabet := range alphabets {
		r := newSource(i, alphabet)
		for _, tests := range []int{1, 2, 3, 5, 8, 20, 1500} {
			x, words := randomIndex(r, tests)
			for range min(40, 30000/tests) {
				checkIndex(t, x, r.around(words))
			}
			if tests == 1500 {
				assert.False(t, slices.ContainsFunc(x.machines, func(m *machine) bool { return len(m.nodes) == 0 }), "each machine must be large enough to have nodes")
			}
		}
	}
}

func TestNothingAllocatesAfterFirstUse(t *testing.T) {
	x, words := randomIndex(newSource(0, alphabets[2]), 20)
	w, s := &Words{List: []string{"kiss", "task"}, IgnoreCase: true}, strings.Join(words, "")
	var users sync.WaitGroup
	for range 4 {
		users.Go(func() {
			x.Scan(make(Bits, 1), s)
			w.In(s)
		})
	}
	users.Wait()
	assert.Zero(t, testing.AllocsPerRun(5, func() {
		var found [1]uint64
		x.Scan(found[:], s)
		w.In(s)
		ContainsFold(s, "kiss")
	}))
}

// Quadratic time would take hours here, so this needs no clock.
func TestRepetitiveTextTakesLinearTime(t *testing.T) {
	const length = 1 << 21
	s, half := strings.Repeat("a", length), strings.Repeat("A", length/8)
	nearMiss := half + "b" + half
	eachKernel(t, func() {
		assert.False(t, ContainsFold(s, nearMiss))
		assert.False(t, (&Words{List: []string{nearMiss}, IgnoreCase: true}).In(s))
	})
	var runs []string
	for n := range 2000 {
		runs = append(runs, s[:n+1])
	}
	found := make(Bits, 1)
	(&Index{Tests: []Test{{Bits: []int{3}, Contains: runs}}}).Scan(found, s)
	assert.Equal(t, Bits{8}, found)
}

func FuzzText(f *testing.F) {
	f.Add("The \u212aelvin sign, far enough into a text that fills a whole block", "kelvin", "\xff")
	f.Fuzz(func(t *testing.T, s, word, other string) {
		checkFold(t, s, word)
		if word == "" || other == "" {
			return
		}
		for _, ignoreCase := range []bool{false, true} {
			test := Test{Bits: []int{0}, IgnoreCase: ignoreCase, Contains: []string{word, other}}
			require.Equal(t, test.holdsPlainly(s), (&Words{List: test.Contains, IgnoreCase: ignoreCase}).In(s))
			anchored := Test{Bits: []int{1}, IgnoreCase: ignoreCase, Equal: []string{word}, Prefix: []string{other}, Suffix: []string{word}}
			checkIndex(t, &Index{Tests: []Test{test, anchored}}, s)
		}
	})
}
