package runtime

import (
	"encoding/binary"
	"net/netip"
	"slices"
	"sort"
)

// AddrSet is a set of IP addresses, as sorted ranges that do not overlap.
type AddrSet struct {
	V4 [][2]uint32 // first and last address
	V6 [][4]uint64 // high and low half of the first address, then of the last
}

// Contains reports whether addr is in the set. As with netip.Prefix, an address
// with a zone is in no set, and an IPv4-mapped address is an IPv6 address.
func (s *AddrSet) Contains(addr netip.Addr) bool {
	if addr.Is4() {
		bytes := addr.As4()
		a := binary.BigEndian.Uint32(bytes[:])
		i := sort.Search(len(s.V4), func(i int) bool { return s.V4[i][1] >= a })
		return i < len(s.V4) && s.V4[i][0] <= a
	}
	if !addr.Is6() || addr.Zone() != "" {
		return false
	}
	bytes := addr.As16()
	a := []uint64{binary.BigEndian.Uint64(bytes[:8]), binary.BigEndian.Uint64(bytes[8:])}
	i := sort.Search(len(s.V6), func(i int) bool { return slices.Compare(s.V6[i][2:], a) >= 0 })
	return i < len(s.V6) && slices.Compare(s.V6[i][:2], a) <= 0
}
