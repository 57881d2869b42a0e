package runtime

import (
	"cmp"
	"math/bits"
)

// RuleIndex says, for each class of values of one field, which rules of a set
// accept it. Generated files hold such tables, so the layout never changes.
type RuleIndex struct {
	// Rows are bitsets of rules, all of one length, laid end to end.
	Rows []uint64

	// A class is the number of a row, and the start and the end of a part of Flips. Its rules are
	// those of the row, with the bits of the rules in that part flipped. That keeps the table
	// linear in the number of rules.
	Classes [][3]uint32
	Flips   []uint32
}

// Select sets rules to those that accept a class.
func (x *RuleIndex) Select(rules []uint64, class int) {
	c := &x.Classes[class]
	copy(rules, x.Rows[int(c[0])*len(rules):])
	for _, rule := range x.Flips[c[1]:c[2]] {
		rules[rule/64] ^= 1 << (rule % 64)
	}
}

// Narrow clears the rules that do not accept a class. It may overwrite scratch, which is as long as rules.
func (x *RuleIndex) Narrow(rules, scratch []uint64, class int) {
	c := &x.Classes[class]
	row := x.Rows[int(c[0])*len(rules):]
	if len(x.Flips) > 0 && x.mayFlip(rules, c[1], c[2]) {
		x.Select(scratch, class)
		row = scratch
	}
	row = row[:len(rules)]
	i := 0
	for ; i+8 <= len(rules); i += 8 {
		a, b := (*[8]uint64)(rules[i:i+8]), (*[8]uint64)(row[i:i+8])
		a[0] &= b[0]
		a[1] &= b[1]
		a[2] &= b[2]
		a[3] &= b[3]
		a[4] &= b[4]
		a[5] &= b[5]
		a[6] &= b[6]
		a[7] &= b[7]
	}
	for ; i < len(rules); i++ {
		rules[i] &= row[i]
	}
}

// mayFlip reads at least minFlipsRead flips, so that the CPU can predict the end of its loop.
const minFlipsRead = 4

// mayFlip is false only if no rule in Flips[start:end] is still among rules,
// in which case the row alone will do. That is usual, since few rules are left.
func (x *RuleIndex) mayFlip(rules []uint64, start, end uint32) bool {
	var found uint64
	for _, rule := range x.Flips[start:min(max(end, start+minFlipsRead), uint32(len(x.Flips)))] {
		found |= rules[rule/64] >> (rule % 64)
	}
	return found&1 != 0
}

// NextRule returns the first rule from the given one on whose bit is set, or -1.
func NextRule(rules []uint64, from int) int {
	for w, mask := uint(from)/64, ^uint64(0)<<(uint(from)%64); w < uint(len(rules)); w, mask = w+1, ^uint64(0) {
		if word := rules[w] & mask; word != 0 {
			return int(w)*64 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// Rank returns how many of the ascending cuts are at most v. For NaN it returns one more than all.
func Rank[T cmp.Ordered](cuts []T, v T) int {
	if v != v { //nolint:gocritic // NaN, for any T
		return len(cuts) + 1
	}
	// No branch depends on v, and the three loads of a step overlap in the CPU.
	rank, n := 0, len(cuts)+1
	for ; n >= 4; n -= 3 * (n >> 2) {
		q := n >> 2
		rank += q * int(Bit(cuts[rank+q-1] <= v)+Bit(cuts[rank+2*q-1] <= v)+Bit(cuts[rank+3*q-1] <= v))
	}
	for _, cut := range cuts[rank : rank+n-1] {
		rank += int(Bit(cut <= v))
	}
	return rank
}

// DenseRank is Rank for the cuts first, first+1, ..., last.
func DenseRank[T int64 | uint64](first, last, v T) int {
	return int(min(max(v, first), last)-first) + int(Bit(v >= first))
}
