package runtime_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/runtime"
)

func TestNarrowIntersectsWithSelect(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		words, flips := 1+r.IntN(26), r.IntN(12)
		start := r.IntN(flips + 1)
		index := runtime.RuleIndex{Classes: [][3]uint32{{1, uint32(start), uint32(start + r.IntN(flips-start+1))}}}
		for range flips {
			index.Flips = append(index.Flips, uint32(r.IntN(64*words)))
		}
		rules := make([]uint64, words)
		for i := range rules {
			rules[i] = r.Uint64() & r.Uint64()
			index.Rows = append(index.Rows, r.Uint64(), r.Uint64())
		}
		want := make([]uint64, words)
		index.Select(want, 0)
		for i := range want {
			want[i] &= rules[i]
		}
		index.Narrow(rules, slices.Clone(rules), 0)
		require.Equal(t, want, rules)
	}
}
