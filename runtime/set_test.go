package runtime

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// Users' committed tables were built with these values. They must never change.
func TestStringKeyIsFrozen(t *testing.T) {
	type key struct {
		s                string
		hash, head, tail uint64
		packed           bool
	}
	for _, want := range []key{
		{"", 0x1aee9e72680f028e, 0x0, 0x0, true},
		{"a", 0x455c49a0e4054fba, 0x616161, 0x0, true},
		{"abc", 0xe0c227744e3f5860, 0x636261, 0x0, true},
		{"abcd", 0x1caebb679703cff0, 0x6463626164636261, 0x6463626164636261, true},
		{"abcdefg", 0x7d73d79e507ccb6b, 0x6463626164636261, 0x6766656467666564, true},
		{"abcdefgh", 0x6e2ef4ff293bd268, 0x6867666564636261, 0x6867666564636261, true},
		{"abcdefghijklm", 0x762eeb4b8ff34c61, 0x6867666564636261, 0x6d6c6b6a69686766, true},
		{"abcdefghijklmnop", 0x16e261b2013742fe, 0x6c6b6a6964636261, 0x706f6e6d68676665, true},
		{"abcdefghijklmnopq", 0xcc023af2dd864b4a, 0x0, 0x0, false},
		{"the quick brown fox jumps over the lazy \xff", 0xeddcc2eb7e109d05, 0x0, 0x0, false},
	} {
		got := key{s: want.s}
		got.hash, got.head, got.tail, got.packed = StringKey(want.s, 0x9e3779b97f4a7c15)
		assert.Equal(t, want, got)
	}
}

// This table stands for those in users' files, which must keep working.
func TestStringSetLayoutIsFrozen(t *testing.T) {
	set := StringSet{
		Seed:   0xff4ae39f6bb44fb9,
		MaxLen: 30,
		Moves:  []uint32{0, 0, 0, 3},
		Slots: [][3]uint64{
			{0x68706c6168706c61, 0x6168706c6168706c, 6},  // "alpha"
			{0x0000000000000000, 0x0000000000000000, 1},  // ""
			{0x0000000000626261, 0x0000000000000000, 3},  // "ab"
			{0x0000000000000000, 0x0000000000000000, 31}, // "longer than two words can hold"
			{},
			{0x6574796274786973, 0x6b6f2073206e6565, 17}, // "sixteen bytes ok"
			{},
			{},
		},
		Long: []string{"longer than two words can hold"},
	}
	for _, member := range []string{"", "ab", "alpha", "sixteen bytes ok", "longer than two words can hold"} {
		assert.True(t, set.Contains(member), member)
		assert.False(t, set.Contains(member+"\x00"), member)
	}
}
