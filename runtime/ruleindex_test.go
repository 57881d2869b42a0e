package runtime_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/runtime"
)

// Generated files hold tables like this one, so its meaning must never change.
func TestRuleIndexFormat(t *testing.T) {
	index := runtime.RuleIndex{
		Rows:    []uint64{1, 2, 3, 4, 5, 0xf0, 0, 0, 0, 1 << 63},
		Classes: [][3]uint32{{0, 0, 0}, {1, 0, 0}, {0, 0, 2}, {1, 1, 5}},
		Flips:   []uint32{0, 64, 319, 130, 130},
	}
	for class, want := range [][]uint64{{1, 2, 3, 4, 5}, {0xf0, 0, 0, 0, 1 << 63}, {0, 3, 3, 4, 5}, {0xf0, 1, 0, 0, 0}} {
		garbage := func() []uint64 { return slices.Repeat([]uint64{0x33}, len(want)) }
		selected, narrowed := garbage(), garbage()
		index.Select(selected, class)
		assert.Equal(t, want, selected, "class %d", class)
		index.Narrow(narrowed, garbage(), class)
		for i, word := range want {
			assert.Equal(t, word&0x33, narrowed[i], "class %d, word %d", class, i)
		}
	}
}

func TestNextRule(t *testing.T) {
	rules := []uint64{1 | 1<<63, 1, 0, 1 << 62}
	for from, want := range map[int]int{0: 0, 1: 63, 63: 63, 64: 64, 65: 254, 254: 254, 255: -1, 256: -1} {
		assert.Equal(t, want, runtime.NextRule(rules, from), "from %d", from)
	}
	assert.Equal(t, -1, runtime.NextRule(nil, 0))
}

func TestRank(t *testing.T) {
	var cuts []int64
	for n := range int64(40) {
		for v := int64(-1); v <= 2*n; v++ {
			assert.Equal(t, int(min((v+2)/2, n)), runtime.Rank(cuts, v), "%d among %v", v, cuts)
		}
		cuts = append(cuts, 2*n)
	}
	floats := []float64{math.Inf(-1), 0, 5e-324, math.Inf(1)}
	for v, want := range map[float64]int{math.Inf(-1): 1, -5e-324: 1, math.Copysign(0, -1): 2, math.MaxFloat64: 3, math.Inf(1): 4, math.NaN(): 5} {
		assert.Equal(t, want, runtime.Rank(floats, v), v)
	}
	for v, want := range map[string]int{"": 0, "a": 1, "a\x00": 2, "\xff": 2} {
		assert.Equal(t, want, runtime.Rank([]string{"a", "a\x00"}, v), "%q", v)
	}
}

func TestDenseRank(t *testing.T) {
	checkDenseRank[int64](t, math.MinInt64, -1, math.MaxInt64-2)
	checkDenseRank[uint64](t, 0, 1<<63-1, math.MaxUint64-2)
}

func checkDenseRank[T int64 | uint64](t *testing.T, firsts ...T) {
	for _, first := range firsts {
		for _, near := range firsts {
			for _, v := range []T{near - 1, near, near + 1, near + 2, near + 3} {
				assert.Equal(t, runtime.Rank([]T{first}, v), runtime.DenseRank(first, first, v))
				assert.Equal(t, runtime.Rank([]T{first, first + 1, first + 2}, v), runtime.DenseRank(first, first+2, v))
			}
		}
	}
}
