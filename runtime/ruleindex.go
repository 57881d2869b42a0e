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

	// A class's rules are those of a row, but for some whose bits are flipped,
	// which keeps the table linear in the number of rules. A class is the number
	// of the row, and the start and the end of its part of Flips.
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

// Narrow clears the rules that do not accept a class. It overwrites scratch, which is as long as rules.
func (x *RuleIndex) Narrow(rules, scratch []uint64, class int) {
	c := &x.Classes[class]
	row := x.Rows[int(c[0])*len(rules):]
	if c[1] != c[2] {
		x.Select(scratch, class)
		row = scratch
	}
	for len(rules) >= 4 && len(row) >= 4 {
		rules[0] &= row[0]
		rules[1] &= row[1]
		rules[2] &= row[2]
		rules[3] &= row[3]
		rules, row = rules[4:], row[4:]
	}
	for i := range rules {
		rules[i] &= row[i]
	}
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
	if v != v { //nolint:gocritic,staticcheck // NaN, for any T
		return len(cuts) + 1
	}
	rank := 0
	for n := len(cuts) + 1; n > 1; n -= n / 2 { // no branch depends on v
		rank += n / 2 & -int(Bit(cuts[rank+n/2-1] <= v))
	}
	return rank
}

// DenseRank is Rank for the cuts first, first+1, ..., last.
func DenseRank[T int64 | uint64](first, last, v T) int {
	return int(min(max(v, first), last)-first) + int(Bit(v >= first))
}
