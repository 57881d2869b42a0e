package text

import "sync"

// Bits is a set of small numbers.
type Bits []uint64

// Has reports whether the set holds i.
func (b Bits) Has(i uint) bool { return b[i/64]>>(i%64)&1 != 0 }

// Reset makes b hold what other does, as far as b has room.
func (b Bits) Reset(other []uint64) { clear(b[copy(b, other):]) }

// Narrow removes from other what b does not hold. b is at least as long.
func (b Bits) Narrow(other []uint64) {
	for i, word := range b[:len(other)] {
		other[i] &= word
	}
}

// Test holds for a text that equals, starts with, ends with or contains one of its words. No word is empty.
type Test struct {
	Bits       []int // to be set if it holds
	IgnoreCase bool

	Equal, Prefix, Suffix, Contains []string
}

// Index makes any number of tests of one text, in a time that hardly depends on their number.
// It is safe for concurrent use.
//
// Its tables are built on first use, and not by the generator: they are many times
// the size of the words, and nobody could review them.
type Index struct {
	Tests []Test

	once     sync.Once
	machines []*machine
}

// Scan adds to found the bits of every test that holds for s. found must have room for them all.
func (x *Index) Scan(found Bits, s string) {
	x.once.Do(x.build)
	for _, m := range x.machines {
		m.run(found, s)
	}
}

func (x *Index) build() {
	for _, ignoreCase := range []bool{false, true} {
		var atStart, atEnd, anywhere []word
		for _, t := range x.Tests {
			if t.IgnoreCase == ignoreCase {
				atStart = appendWords(atStart, t.Equal, t.Bits, true)
				atStart = appendWords(atStart, t.Prefix, t.Bits, false)
				atEnd = appendWords(atEnd, t.Suffix, t.Bits, false)
				anywhere = appendWords(anywhere, t.Contains, t.Bits, false)
			}
		}
		for where, words := range [][]word{fromStart: atStart, fromEnd: atEnd, throughout: anywhere} {
			if len(words) > 0 {
				x.machines = append(x.machines, newMachine(words, reading(where), ignoreCase))
			}
		}
	}
}

func appendWords(words []word, texts []string, bits []int, isWhole bool) []word {
	for _, text := range texts {
		words = append(words, word{text: text, bits: bits, isWhole: isWhole})
	}
	return words
}
