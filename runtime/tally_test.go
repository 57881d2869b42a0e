package runtime

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTallyIsExactWheneverItSaysSo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	edges := []int64{0, 1, 3, 1000, 1<<31 - 1, 1<<31 - 1, 1<<31 - 1, 1 << 31, 1 << 32, 1 << 62, math.MaxInt64, -1, -5, math.MinInt64}
	outcomes := map[bool]int{}
	for range 20_000 {
		var tally Tally
		want, choices := Int(0), edges[:1+r.IntN(len(edges))]
		for range r.IntN(8) {
			x, y := choices[r.IntN(len(choices))], choices[r.IntN(len(choices))]
			if r.IntN(3) == 0 {
				tally, want = tally.Add(x), want.Add(Int(x))
			} else {
				tally, want = tally.AddProduct(x, y), want.Add(Int(x).Mul(Int(y)))
			}
		}
		got, isExact := tally.Sum()
		if outcomes[isExact]++; isExact {
			require.Equal(t, want, Int(got))
		}
	}
	assert.Greater(t, outcomes[true], 1000)
	assert.Greater(t, outcomes[false], 1000)
}

func TestFits(t *testing.T) {
	for _, bits := range []uint{16, 21, 31, 32, 62} {
		limit := int64(1) << (bits - 1)
		for x, want := range map[int64]bool{0: true, limit - 1: true, -limit: true, limit: false, -limit - 1: false, math.MinInt64: false} {
			assert.Equal(t, want, Fits(x, bits), "%d in %d bits", x, bits)
		}
	}
}
