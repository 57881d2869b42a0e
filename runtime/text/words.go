package text

import (
	"math/bits"
	"slices"
	"strings"
	"sync"
)

// Words is some words to search for together. It is safe for concurrent use.
type Words struct {
	List       []string // none is empty
	IgnoreCase bool

	once    sync.Once
	machine *machine
	sieve   *sieve // nil if the words or the CPU do not suit one
}

// In reports whether s contains one of the words.
func (w *Words) In(s string) bool {
	w.once.Do(w.build)
	if w.sieve != nil && len(s) >= blockSize+sieveDepth-1 {
		if found, isSure := w.sieve.search(s); isSure {
			return found
		}
	}
	return w.machine.search(nil, s)
}

func (w *Words) build() {
	w.machine = newMachine(appendWords(nil, w.List, []int{0}, false), throughout, w.IgnoreCase)
	isOdd := func(word string) bool { return len(word) < sieveDepth || w.IgnoreCase && !isASCII(word) }
	if hasVectors && len(w.List) <= maxSieveWords && !slices.ContainsFunc(w.List, isOdd) {
		w.sieve = newSieve(w.List, w.IgnoreCase)
	}
}

const (
	sieveDepth    = 3  // how many bytes of each word a sieve looks at
	maxSieveWords = 24 // with more than three words to a bucket, too many places would pass
)

// A sieve finds the places where one of a few words may start, a block of bytes at a time.
//
// The words are dealt into eight buckets, each of which is one bit of a byte. For each
// of the first three bytes of a word, two tables tell by that byte's low and high half
// which buckets it could belong to. A vector shuffle looks up a whole block in such a
// table at once. The idea is that of Teddy, in Hyperscan.
type sieve struct {
	halves     [sieveDepth][2][16]byte
	buckets    [8][]string
	ignoreCase bool
	hasTwins   bool // some word has a letter that a character outside ASCII folds to
}

func newSieve(words []string, ignoreCase bool) *sieve {
	v := &sieve{ignoreCase: ignoreCase}
	for i, word := range words {
		bucket := i % len(v.buckets)
		v.buckets[bucket] = append(v.buckets[bucket], word)
		v.hasTwins = v.hasTwins || ignoreCase && hasTwins(word)
		for depth := range sieveDepth {
			spellings := word[depth : depth+1]
			if ignoreCase {
				spellings = strings.ToLower(spellings) + strings.ToUpper(spellings)
			}
			for _, b := range []byte(spellings) {
				v.halves[depth][0][b%16] |= 1 << bucket
				v.halves[depth][1][b/16] |= 1 << bucket
			}
		}
	}
	return v
}

// search is not sure if it has met too many false starts, or s may hold a word in other bytes.
func (v *sieve) search(s string) (found, isSure bool) {
	places, effort := len(s)-sieveDepth+1, 0
	for from := 0; from < places; {
		block, starts := sieveBlock(&v.halves, s, from)
		for ; starts != 0; starts &= starts - 1 {
			rest := s[block+bits.TrailingZeros32(starts):]
			for buckets := v.bucketsOf(rest); buckets != 0; buckets &= buckets - 1 {
				for _, word := range v.buckets[bits.TrailingZeros8(buckets)] {
					if v.ignoreCase && HasPrefixFold(rest, word) || !v.ignoreCase && strings.HasPrefix(rest, word) {
						return true, true
					}
					effort += len(word)
				}
			}
			if effort > maxEffortPerByte*len(s) {
				return false, false
			}
		}
		from = block + blockSize
	}
	return false, !v.hasTwins || isASCII(s)
}

func (v *sieve) bucketsOf(s string) uint8 {
	buckets := ^uint8(0)
	for depth := range sieveDepth {
		buckets &= v.halves[depth][0][s[depth]%16] & v.halves[depth][1][s[depth]/16]
	}
	return buckets
}
