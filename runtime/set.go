package runtime

import "math/bits"

// StringSet is a set of strings, as a perfect hash table that exprgen builds.
// Generated files hold such tables, so the layout and the hash never change.
type StringSet struct {
	Seed   uint64
	MaxLen int // of any member

	// The high half of a hash picks one of Moves, which is XORed with the low
	// half to pick one of Slots. Both lengths are powers of two.
	Moves []uint32

	// A slot holds a member's two words and its length plus one, so a zero slot
	// is empty. A member too long for two words has its index in Long instead.
	Slots [][3]uint64
	Long  []string
}

const (
	quarterBytes = 4  // a string's two words are read in quarters of this size
	packedBytes  = 16 // what two words hold
)

// Contains reports whether s is in the set.
func (t *StringSet) Contains(s string) bool {
	_, found := t.find(s)
	return found
}

// Find returns the place of s in Slots, counting from 1, or 0 if it is not in the set.
func (t *StringSet) Find(s string) int {
	if place, found := t.find(s); found {
		return place + 1
	}
	return 0
}

func (t *StringSet) find(s string) (place int, found bool) {
	var head, tail uint64
	switch n := len(s); {
	case n > packedBytes:
		return t.findLong(s)
	case n >= quarterBytes: // as in StringKey, which is too large to be inlined
		inset := n >> 3 << 2
		head, tail = quarter(s, 0)|quarter(s, inset)<<32, quarter(s, n-quarterBytes-inset)|quarter(s, n-quarterBytes)<<32
	case n > 0:
		head = packTiny(s)
	}
	i := t.place(mixWords(head, tail, t.Seed, len(s)))
	slot := &t.Slots[i]
	return i, (slot[0]^head)|(slot[1]^tail)|(slot[2]^(uint64(len(s))+1)) == 0
}

func (t *StringSet) findLong(s string) (place int, found bool) {
	if len(s) > t.MaxLen {
		return 0, false
	}
	i := t.place(hashLong(s, t.Seed))
	slot := &t.Slots[i]
	return i, slot[2] == uint64(len(s))+1 && t.Long[slot[0]] == s
}

func (t *StringSet) place(hash uint64) int {
	move := t.Moves[uint(hash>>32)&uint(len(t.Moves)-1)]
	return int((uint(hash) ^ uint(move)) & uint(len(t.Slots)-1))
}

// StringKey returns the hash by which a [StringSet] finds s. If s is short enough
// to be packed, it also returns two words that, with its length, determine it.
func StringKey(s string, seed uint64) (hash, head, tail uint64, packed bool) {
	switch n := len(s); {
	case n > packedBytes:
		return hashLong(s, seed), 0, 0, false
	case n >= quarterBytes: // overlapping quarters cover any of these lengths without a branch
		inset := n >> 3 << 2 // 0 below 8 bytes, 4 below 16, and 8 at 16
		head, tail = quarter(s, 0)|quarter(s, inset)<<32, quarter(s, n-quarterBytes-inset)|quarter(s, n-quarterBytes)<<32
	case n > 0:
		head = packTiny(s)
	}
	return mixWords(head, tail, seed, len(s)), head, tail, true
}

// hashLong reads every byte, since members may differ anywhere.
func hashLong(s string, seed uint64) uint64 {
	hash, last := seed, s[len(s)-packedBytes:]
	for rest := s; len(rest) > packedBytes; rest = rest[packedBytes:] {
		hash = mixWords(word(rest)^bits.RotateLeft64(hash, 32), word(rest[8:]), seed, len(rest))
	}
	return mixWords(word(last)^bits.RotateLeft64(hash, 32), word(last[8:]), seed, 0)
}

// mixWords scales the seed by the length, so that no two strings collide under every seed.
func mixWords(head, tail, seed uint64, length int) uint64 {
	hi, lo := bits.Mul64(head^seed, tail^seed*(2*uint64(length)+3))
	return hi ^ lo
}

// packTiny packs a string of one to three bytes.
func packTiny(s string) uint64 {
	return uint64(s[0]) | uint64(s[len(s)/2])<<8 | uint64(s[len(s)-1])<<16
}

func word(s string) uint64 {
	s = s[:8]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}
