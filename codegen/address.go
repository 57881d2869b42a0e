package codegen

import (
	"encoding/hex"
	"go/types"
	"net/netip"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/exprgen/exprgen/internal/ir"
)

// addressSet returns a static runtime.AddrSet of the networks in s.
func (f *file) addressSet(s set) expr {
	return f.helper("networks", s.id(), func(name string) jen.Code {
		var v4, v6 []jen.Code
		for _, network := range outermost(s.members) {
			bounds := slices.Concat(hexWords(network.Addr()), hexWords(lastAddress(network)))
			row := jen.Values(bounds...).Op(",").Comment(network.String())
			if network.Addr().Is4() {
				v4 = append(v4, row)
			} else {
				v6 = append(v6, row)
			}
		}
		fields := jen.Dict{}
		if len(v4) > 0 {
			fields[jen.Id("V4")] = jen.Index().Index(jen.Lit(2)).Add(f.basic(types.Uint32)).Block(v4...)
		}
		if len(v6) > 0 {
			fields[jen.Id("V6")] = jen.Index().Index(jen.Lit(4)).Add(f.basic(types.Uint64)).Block(v6...)
		}
		return comment(name + " holds networks, as sorted ranges of addresses.").
			Var().Id(name).Op("=").Add(f.runtime("AddrSet").code()).Values(fields)
	})
}

// outermost returns the networks that lie in no other, in order. Those cannot overlap.
func outermost(set []*ir.Expr) []netip.Prefix {
	networks := make([]netip.Prefix, len(set))
	for i, member := range set {
		networks[i] = member.Value.(netip.Prefix)
	}
	slices.SortFunc(networks, func(a, b netip.Prefix) int {
		if order := a.Addr().Compare(b.Addr()); order != 0 {
			return order
		}
		return a.Bits() - b.Bits()
	})
	kept := networks[:1]
	for _, network := range networks[1:] {
		if !kept[len(kept)-1].Overlaps(network) {
			kept = append(kept, network)
		}
	}
	return kept
}

func lastAddress(network netip.Prefix) netip.Addr {
	bytes := network.Addr().AsSlice()
	for bit := network.Bits(); bit < 8*len(bytes); bit++ {
		bytes[bit/8] |= 0x80 >> (bit % 8)
	}
	last, _ := netip.AddrFromSlice(bytes)
	return last
}

// hexWords spells an address as numbers of at most 64 bits.
func hexWords(address netip.Addr) (words []jen.Code) {
	for word := range slices.Chunk(address.AsSlice(), 8) {
		words = append(words, jen.Id("0x"+hex.EncodeToString(word)))
	}
	return words
}
