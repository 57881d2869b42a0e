package settable

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFormFollowsShape(t *testing.T) {
	assert.Equal(t, Range{}, Integers([]uint64{math.MaxUint64, 0, 1}))
	assert.Equal(t, Mask{0, 1<<1 | 1<<63}, Integers([]uint64{1, 63}))
	assert.Equal(t, Mask{math.MaxUint64, 0b1001}, Integers([]uint64{math.MaxUint64, 2}))
	assert.Equal(t, Bitset{1, []uint64{1, 1}}, Integers([]uint64{1, 65}))
	assert.IsType(t, Hash{}, Integers([]uint64{0, math.MaxUint64}))
}

func TestRegularKeysHaveAHash(t *testing.T) {
	for _, n := range []int{5, 6, 12, 51, 100, 819, 100_000} {
		for _, stride := range []uint64{10_000, 1 << 20, 1<<32 + 1, 1 << 46} {
			keys := make([]uint64, n)
			for i := range keys {
				keys[i] = uint64(i) * stride
			}
			table, ok := Integers(keys).(Hash)
			require.True(t, ok, "%d keys, %d apart", n, stride)
			for i, key := range keys {
				h := key * table.Seed
				if table.Slots[(h>>table.HomeShift^uint64(table.Moves[h>>table.BucketShift]))%uint64(len(table.Slots))] != i {
					t.Fatalf("%d keys, %d apart: key %d is lost", n, stride, i)
				}
			}
		}
	}
}

func TestSearchEndsWhenHashesCollide(t *testing.T) {
	_, ok := search(1000, func(member int, _ uint64) (uint64, uint64) { return uint64(member / 2), 0 })
	assert.False(t, ok)
}

func TestStringsAgreeWithAMap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for length := range 70 {
		for _, filler := range []string{"\x00", "a"} {
			base := strings.Repeat(filler, length)
			probes := []string{base, base + filler, base + "\xff"}
			for i := range length {
				probes = append(probes, base[:i], base[:i]+"\xff"+base[i+1:])
			}
			checkStrings(t, probes, func() bool { return r.IntN(2) == 0 })
		}
	}
	many := make([]string, 200_000)
	for i := range many {
		many[i] = fmt.Sprintf("user-%0*d", i%20, i)
	}
	checkStrings(t, many, func() bool { return r.IntN(2) == 0 })
}

func checkStrings(t *testing.T, probes []string, choose func() bool) {
	t.Helper()
	members, want := []string{}, map[string]bool{}
	for i, probe := range slices.Compact(slices.Sorted(slices.Values(probes))) {
		if i == 1 || choose() {
			members, want[probe] = append(members, probe), true
		}
	}
	table, ok := Strings(members)
	require.True(t, ok)
	for _, probe := range probes {
		if table.Contains(probe) != want[probe] {
			t.Fatalf("%q: want %t", probe, want[probe])
		}
	}
}
