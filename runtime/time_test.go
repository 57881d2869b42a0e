package runtime_test

import (
	"math"
	"math/big"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/exprgen/exprgen/runtime"
)

func unixNanoseconds(t time.Time) *big.Int {
	n := new(big.Int).Mul(big.NewInt(t.Unix()), big.NewInt(1e9))
	return n.Add(n, big.NewInt(int64(t.Nanosecond())))
}

var instants = rapid.Custom(func(t *rapid.T) time.Time {
	return time.Unix(rapid.Int64Range(-1e12, 1e12).Draw(t, "seconds"), rapid.Int64Range(0, 1e9-1).Draw(t, "nanoseconds"))
})

func TestElapsedRoundsOnlyOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := instants.Draw(t, "a"), instants.Draw(t, "b")
		want, got := new(big.Int).Sub(unixNanoseconds(a), unixNanoseconds(b)), runtime.Elapsed(a, b)
		if want.IsInt64() || want.IsUint64() {
			assert.Equal(t, want.String(), got.String())
			return
		}
		rounded, _ := new(big.Float).SetInt(want).Float64()
		assert.Equal(t, runtime.Float(rounded), got)
	})
}

func TestShiftGoesPastEveryDuration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		start, by := instants.Draw(t, "start"), rapid.Uint64().Draw(t, "by")|1<<63
		end, ok := runtime.Shift(start, runtime.Uint(by))
		require.True(t, ok)
		assert.Equal(t, runtime.Uint(by), runtime.Elapsed(end, start))
	})
	start := time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)
	end, ok := runtime.Shift(start, runtime.Float(-146097*24*float64(time.Hour)))
	require.True(t, ok)
	assert.Equal(t, start.AddDate(-400, 0, 0), end)
	for _, by := range []float64{math.NaN(), math.Inf(1), -1e40} {
		_, ok := runtime.Shift(start, runtime.Float(by))
		assert.False(t, ok, by)
	}
}
