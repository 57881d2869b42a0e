package runtime_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/runtime"
)

// Generated files hold tables like this one, so its meaning must never change.
func TestRuleGridFormat(t *testing.T) {
	grid := runtime.RuleGrid{
		Guards: 0x888, // a lane is a hexadecimal digit
		Starts: []uint32{0, 2, 2, 3},
		Boxes:  [][3]uint64{{0x000, 0x770, 4}, {0x120, 0x350, 9}, {0x702, 0x702, 1}},
	}
	for key, want := range map[uint64][]int{
		0x000: {4}, 0x770: {4}, 0x120: {4, 9}, 0x350: {4, 9}, 0x210: {4}, 0x260: {4}, 0x030: {4}, 0x430: {4},
		0x701: {}, 0x702: {1}, 0x712: {}, 0x602: {},
	} {
		assert.Equal(t, want, grid.Select(make([]int, 3), key), "key %#x", key)
	}
}
