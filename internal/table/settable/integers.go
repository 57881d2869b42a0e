package settable

import "math/bits"

// IntegerForm is a [Range], a [Mask], a [Bitset] or a [Hash]. Each is about a key:
// the integer converted to uint64, on which arithmetic wraps around.
type IntegerForm interface{ integerForm() }

// Range holds every integer from the first member to the last.
type Range struct{}

// Mask holds a key if bit key-Base of Bits is set.
type Mask struct{ Base, Bits uint64 }

// Bitset is a Mask of several words. The number of words is a power of two.
type Bitset struct {
	Base  uint64
	Words []uint64
}

// Hash holds a key if that is the member in its slot. With h = key*Seed, the
// slot is (h>>HomeShift ^ Moves[h>>BucketShift]) % len(Slots).
type Hash struct {
	Seed                   uint64
	BucketShift, HomeShift int
	Moves                  []uint32

	// Slots holds indexes of members. A spare slot repeats the first member,
	// since any other value there could be taken for a member.
	Slots []int
}

func (Range) integerForm()  {}
func (Mask) integerForm()   {}
func (Bitset) integerForm() {}
func (Hash) integerForm()   {}

const (
	wordBits = 64

	// A bitset is the faster table, so it is chosen if it is small outright, or
	// takes no more room than the members would.
	smallBitsetBits = 4096
	bitsPerMember   = 64
)

// Integers returns the best form for the keys of one or more distinct integers, in
// the integers' ascending order. It returns nil if it needs a hash and finds none.
func Integers(keys []uint64) IntegerForm {
	n, base, last := uint64(len(keys)), keys[0], keys[len(keys)-1]
	switch span := last - base; {
	case span == n-1:
		return Range{}
	case base <= last && last < wordBits: // saves the subtraction
		return Mask{0, bitset(keys, 0)[0]}
	case span < wordBits:
		return Mask{base, bitset(keys, base)[0]}
	case span < max(smallBitsetBits, n*bitsPerMember):
		return Bitset{base, bitset(keys, base)}
	}
	return hash(keys)
}

func bitset(keys []uint64, base uint64) []uint64 {
	words := make([]uint64, 1<<bits.Len64((keys[len(keys)-1]-base)/wordBits))
	for _, key := range keys {
		words[(key-base)/wordBits] |= 1 << ((key - base) % wordBits)
	}
	return words
}

func hash(keys []uint64) IntegerForm {
	bucketBits, slotBits := tableBits(len(keys))
	bucketShift := wordBits - bucketBits // the top bits of a product are its best
	homeShift := bucketShift - slotBits
	p, ok := search(len(keys), func(member int, seed uint64) (uint64, uint64) {
		h := keys[member] * seed
		return h >> bucketShift, h >> homeShift
	})
	if !ok {
		return nil
	}
	for slot, owner := range p.owners {
		if owner == vacant {
			p.owners[slot] = 0
		}
	}
	return Hash{p.seed, bucketShift, homeShift, p.moves, p.owners}
}
