package runtime

import (
	"encoding/binary"
	"math/rand/v2"
	"net/netip"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAddrSetAgreesWithPrefixes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for size := range 60 {
		var set AddrSet
		probes := []netip.Addr{{}, netip.IPv4Unspecified(), netip.IPv6Unspecified()}
		networks := disjointNetworks(r, size)
		for _, network := range networks {
			first, last := network.Addr(), broadcast(network)
			a, b, order := first.AsSlice(), last.AsSlice(), binary.BigEndian
			if first.Is4() {
				set.V4 = append(set.V4, [2]uint32{order.Uint32(a), order.Uint32(b)})
			} else {
				set.V6 = append(set.V6, [4]uint64{order.Uint64(a), order.Uint64(a[8:]), order.Uint64(b), order.Uint64(b[8:])})
			}
			probes = append(probes, first, first.Prev(), first.Next(), last, last.Next(), first.WithZone("z"), netip.AddrFrom16(first.As16()), edgyAddress(r))
		}
		for _, addr := range probes {
			want := slices.ContainsFunc(networks, func(network netip.Prefix) bool { return network.Contains(addr) })
			require.Equal(t, want, set.Contains(addr), "%v in %v", addr, networks)
		}
	}
}

func edgyAddress(r *rand.Rand) netip.Addr {
	bytes := make([]byte, []int{4, 16}[r.IntN(2)])
	for i := range bytes {
		bytes[i] = []byte{0, 0, 0x80, 0xff}[r.IntN(4)]
	}
	addr, _ := netip.AddrFromSlice(bytes)
	return addr
}

func disjointNetworks(r *rand.Rand, tries int) (networks []netip.Prefix) {
	for range tries {
		addr := edgyAddress(r)
		if network := netip.PrefixFrom(addr, r.IntN(addr.BitLen()+1)).Masked(); !slices.ContainsFunc(networks, network.Overlaps) {
			networks = append(networks, network)
		}
	}
	slices.SortFunc(networks, func(a, b netip.Prefix) int { return a.Addr().Compare(b.Addr()) })
	return networks
}

func broadcast(network netip.Prefix) netip.Addr {
	bytes := network.Addr().AsSlice()
	for bit := network.Bits(); bit < 8*len(bytes); bit++ {
		bytes[bit/8] |= 0x80 >> (bit % 8)
	}
	addr, _ := netip.AddrFromSlice(bytes)
	return addr
}
