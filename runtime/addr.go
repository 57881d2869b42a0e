package runtime

import (
	"encoding/binary"
	"math/bits"
	"net/netip"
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
		return containsV4(s.V4, binary.BigEndian.Uint32(bytes[:]))
	}
	if !addr.Is6() || addr.Zone() != "" {
		return false
	}
	bytes := addr.As16()
	return containsV6(s.V6, binary.BigEndian.Uint64(bytes[:8]), binary.BigEndian.Uint64(bytes[8:]))
}

// containsV4 finds the last range that starts at or before a. It steps by
// arithmetic, since a branch would be mispredicted every other time.
func containsV4(ranges [][2]uint32, a uint32) bool {
	if len(ranges) == 0 {
		return false
	}
	i := 0
	for n := len(ranges); n > 1; n -= n / 2 {
		i += n / 2 & -int(Bit(ranges[i+n/2][0] <= a))
	}
	return a-ranges[i][0] <= ranges[i][1]-ranges[i][0]
}

func containsV6(ranges [][4]uint64, hi, lo uint64) bool {
	if len(ranges) == 0 {
		return false
	}
	i := 0
	for n := len(ranges); n > 1; n -= n / 2 {
		middle := &ranges[i+n/2]
		i += n / 2 & (below(hi, lo, middle[0], middle[1]) - 1)
	}
	r := &ranges[i]
	return below(hi, lo, r[0], r[1])|below(r[2], r[3], hi, lo) == 0
}

// below returns 1 if the 128-bit number a is less than b, and otherwise 0.
func below(aHi, aLo, bHi, bLo uint64) int {
	_, borrow := bits.Sub64(aLo, bLo, 0)
	_, borrow = bits.Sub64(aHi, bHi, borrow)
	return int(borrow)
}
