// Package settable chooses how a set of constants is represented, and builds its tables. The
// same members always give the same tables.
//
// Integers get the cheapest form that holds them: {3, 4, 5} is a Range, {1, 5, 9} a Mask, {1,
// 100, 900} a Bitset, and {1, 1e6, 1e9} a Hash. Strings always get a hash.
//
// The hash is perfect, and is found by displacement. A member's hash gives it a bucket and a
// home slot. Each bucket, the fullest first, is then given a move: a number which, XORed with
// the homes of its members, sends them all to vacant slots. If some bucket has no such move,
// the search starts again with another seed.
package settable

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
)

const (
	// maxSeeds ends the search for a hash. More than one seed in three suits a
	// typical set, so only a set made for the purpose runs out of them.
	maxSeeds = 48

	// probesPerSlot bounds the work spent on one seed, which keeps the search linear.
	probesPerSlot = 64

	// stride leads from one move to the next. It is odd so that it reaches them
	// all, and large so that members with the same home are scattered.
	stride = 0x1e3779b1
)

// A placement is a perfect hash: it gives every member a slot of its own. A hash
// names a bucket and a home, and the slot is the home XORed with the bucket's move.
type placement struct {
	seed   uint64
	moves  []uint32 // by bucket
	owners []int    // by slot: the index of its member, or vacant
}

const vacant = -1

// A locator returns a member's bucket and home under a seed. Only their low bits count.
type locator func(member int, seed uint64) (bucket, home uint64)

// tableBits returns the logarithms of the numbers of buckets and slots for n
// members: at most two members a bucket, and at most four slots in five taken.
func tableBits(n int) (bucketBits, slotBits int) {
	return bits.Len(uint(n-1) / 2), bits.Len(uint(n + n/4))
}

// seeds returns the odd numbers to try, which are the same on every call.
func seeds() []uint64 {
	source := rand.NewPCG(1, 1)
	list := make([]uint64, maxSeeds)
	for i := range list {
		list[i] = source.Uint64() | 1
	}
	return list
}

// search returns the placement of n members under the first seed that has one.
func search(n int, locate locator) (placement, bool) {
	bucketBits, slotBits := tableBits(n)
	for _, seed := range seeds() {
		p := placement{seed, make([]uint32, 1<<bucketBits), slices.Repeat([]int{vacant}, 1<<slotBits)}
		if p.fill(p.buckets(n, locate)) {
			return p, true
		}
	}
	return placement{}, false
}

type bucket struct {
	index   int
	entries []entry
}

type entry struct{ member, home int }

// buckets groups the members, the fullest bucket first since it is the hardest to fit.
func (p placement) buckets(n int, locate locator) []bucket {
	buckets := make([]bucket, len(p.moves))
	for member := range n {
		index, home := locate(member, p.seed)
		i := int(index % uint64(len(buckets)))
		buckets[i] = bucket{i, append(buckets[i].entries, entry{member, int(home % uint64(len(p.owners)))})}
	}
	buckets = slices.DeleteFunc(buckets, func(b bucket) bool { return b.entries == nil })
	slices.SortFunc(buckets, func(a, b bucket) int { return cmp.Or(len(b.entries)-len(a.entries), a.index-b.index) })
	return buckets
}

// fill finds a move for every bucket, unless that takes too long.
func (p placement) fill(buckets []bucket) bool {
	budget, move := probesPerSlot*len(p.owners), 0
	for _, b := range buckets {
		for tries := 1; !p.claim(b.entries, move); tries++ {
			if budget -= len(b.entries); budget < 0 || tries == len(p.owners) {
				return false
			}
			move = (move + stride) % len(p.owners)
		}
		p.moves[b.index] = uint32(move)
	}
	return true
}

// claim takes the slots of all the entries, or of none.
func (p placement) claim(entries []entry, move int) bool {
	for i, e := range entries {
		if p.owners[e.home^move] != vacant {
			for _, placed := range entries[:i] {
				p.owners[placed.home^move] = vacant
			}
			return false
		}
		p.owners[e.home^move] = e.member
	}
	return true
}
