package codegen

import (
	"go/token"
	"go/types"
	"math"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/table/settable"
)

// integerSet returns the function that tests for a plain set of integers. Tables
// are read without a branch, so their speed does not depend on the data.
func (f *file) integerSet(s set) expr {
	keys := make([]uint64, len(s.members))
	for i, member := range s.members {
		n, _ := member.Num()
		if signed, ok := n.Int64(); ok {
			keys[i] = uint64(signed)
		} else {
			keys[i], _ = n.Uint64()
		}
	}
	switch form := settable.Integers(keys).(type) {
	case settable.Range:
		return f.rangeSet(s)
	case settable.Mask:
		return f.maskSet(s, form)
	case settable.Bitset:
		return f.bitSet(s, form)
	case settable.Hash:
		return f.hashSet(s, form)
	}
	return f.sortedSet(s)
}

func (f *file) rangeSet(s set) expr {
	return f.setFunc(s, "which are consecutive", func(_ *function, v expr) []jen.Code {
		first, last := f.constant(s.members[0]), f.constant(s.members[len(s.members)-1])
		return []jen.Code{jen.Return(binary(binary(first, token.LEQ, v), token.LAND, binary(v, token.LEQ, last)).code())}
	})
}

func (f *file) maskSet(s set, mask settable.Mask) expr {
	return f.setFunc(s, "each a bit of a mask", func(_ *function, v expr) []jen.Code {
		shifted := binary(f.conversion(ir.Uint64Type, hexadecimal(mask.Bits)), token.SHR, f.offset(s, v, mask.Base))
		return []jen.Code{jen.Return(binary(binary(shifted, token.AND, integer(1)), token.NEQ, integer(0)).code())}
	})
}

func (f *file) bitSet(s set, bitset settable.Bitset) expr {
	return f.setFunc(s, "each a bit of a table", func(g *function, v expr) []jen.Code {
		words := make([]expr, len(bitset.Words))
		for i, word := range bitset.Words {
			words[i] = hexadecimal(word)
		}
		table := f.setArray(s, "bits", "a bit for each value from the least member on", ir.Uint64Type, words)
		i, wordBits, count := g.newVariable("i"), integer(64), integer(int64(len(words)))
		index := binary(i, token.QUO, wordBits)
		bit := binary(table.index(binary(index, token.REM, count)), token.SHR, binary(i, token.REM, wordBits))
		inTable := f.conversion(ir.Uint64Type, call(f.runtime("Bit"), binary(index, token.LSS, count)))
		return []jen.Code{
			i.code().Op(":=").Add(f.offset(s, v, bitset.Base).code()),
			jen.Return(binary(binary(bit, token.AND, inTable), token.NEQ, integer(0)).code()),
		}
	})
}

func (f *file) hashSet(s set, hash settable.Hash) expr {
	return f.setFunc(s, "by a perfect hash", func(g *function, v expr) []jen.Code {
		members := make([]expr, len(hash.Slots))
		for slot, member := range hash.Slots {
			members[slot] = f.constant(s.members[member])
		}
		slots := f.setArray(s, "slots", "each member where it hashes to, and the least in every spare slot", s.typ, members)
		moves := f.setArray(s, "moves", "what steers each group of hashes to slots of its own", moveType(hash.Moves), decimals(hash.Moves))
		h := g.newVariable("h")
		move := f.conversion(ir.Uint64Type, moves.index(binary(h, token.SHR, integer(int64(hash.BucketShift)))))
		slot := binary(binary(h, token.SHR, integer(int64(hash.HomeShift))), token.XOR, move)
		return []jen.Code{
			h.code().Op(":=").Add(binary(f.converted(ir.Uint64Type, s.typ, v), token.MUL, hexadecimal(hash.Seed)).code()),
			jen.Return(binary(slots.index(binary(slot, token.REM, integer(int64(len(members))))), token.EQL, v).code()),
		}
	})
}

// offset returns v-base as a uint64. Below base it wraps around, to past every member.
func (f *file) offset(s set, v expr, base uint64) expr {
	key := f.converted(ir.Uint64Type, s.typ, v)
	switch {
	case base == 0:
		return key
	case base > math.MaxInt64:
		return binary(key, token.ADD, literal(strconv.FormatUint(-base, 10)))
	}
	return binary(key, token.SUB, integer(int64(base)))
}

// moveType keeps a table small, so that more of it stays in the cache.
func moveType(moves []uint32) types.Type {
	if slices.Max(moves) <= math.MaxUint16 {
		return types.Typ[types.Uint16]
	}
	return types.Typ[types.Uint32]
}

func hexadecimal(n uint64) expr { return literal("0x" + strconv.FormatUint(n, 16)) }

func decimals(numbers []uint32) []expr {
	spelled := make([]expr, len(numbers))
	for i, n := range numbers {
		spelled[i] = integer(int64(n))
	}
	return spelled
}
