package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestVectorKernelsMatchPortableOnes(t *testing.T) {
	if !Vector {
		t.Skip("there are no vector kernels to compare")
	}
	t.Run("int8", matchesPortable[int8])
	t.Run("int16", matchesPortable[int16])
	t.Run("int32", matchesPortable[int32])
	t.Run("int64", matchesPortable[int64])
	t.Run("uint8", matchesPortable[uint8])
	t.Run("uint16", matchesPortable[uint16])
	t.Run("uint32", matchesPortable[uint32])
	t.Run("uint64", matchesPortable[uint64])
	t.Run("float32", matchesPortable[float32])
	t.Run("float64", matchesPortable[float64])
}

// extremes returns the values at which signed, unsigned and float orders part ways,
// and some that differ in only one half of a lane.
func extremes[T Number]() (values []T) {
	if IsFloat[T]() {
		for _, f := range []float64{
			0, 1, 1 + 0x1p-23, 1 + 0x1p-52, math.SmallestNonzeroFloat32, math.SmallestNonzeroFloat64,
			math.MaxFloat32, math.MaxFloat64, math.Inf(1), math.NaN(),
		} {
			values = append(values, T(f), T(-f))
		}
		return values
	}
	sign, half := uint64(1)<<(Bits[T]()-1), uint64(1)<<(Bits[T]()/2)
	for _, u := range []uint64{0, half / 2, half, sign} {
		values = append(values, T(u-1), T(u), T(u+1))
	}
	return values
}

func matchesPortable[T Number](t *testing.T) {
	random, values := rand.New(rand.NewPCG(1, 2)), extremes[T]()
	unaligned := func(rows int) []T {
		column := make([]T, rows+random.IntN(32))
		for i := range column {
			column[i] = values[random.IntN(len(values))]
		}
		return column[len(column)-rows:]
	}
	within := func(column []T, low, high T) {
		if low <= high {
			requireSameMask(t, random, len(column), func(mask []uint64, negate bool) { Within(mask, column, low, high, negate) }, "Within", low, high)
		}
	}
	for _, low := range values {
		for _, high := range values {
			within(slices.Concat(values, unaligned(2*WordRows)), low, high)
		}
	}
	relations := map[string]func([]uint64, []T, []T, bool){"Equal": Equal[T], "Less": Less[T], "LessEqual": LessEqual[T]}
	for rows := range 4*WordRows + 2 {
		left, right, bounds := unaligned(rows), unaligned(rows), unaligned(2)
		within(left, slices.Min(bounds), slices.Max(bounds))
		for name, relation := range relations {
			requireSameMask(t, random, rows, func(mask []uint64, negate bool) { relation(mask, left, right, negate) }, name)
		}
	}
}

// requireSameMask starts with some rows cleared, and with a word after the mask, neither of which may change.
func requireSameMask(t *testing.T, random *rand.Rand, rows int, compare func(mask []uint64, negate bool), context ...any) {
	defer func() { Vector = true }()
	words := (rows + WordRows - 1) / WordRows
	for _, negate := range []bool{false, true} {
		got := append(make([]uint64, words), math.MaxUint64)
		for i := range rows {
			got[i/WordRows] |= bit(random.IntN(8) != 0) << (i % WordRows)
		}
		want := slices.Clone(got)
		Vector = false
		compare(want[:words], negate)
		Vector = true
		compare(got[:words], negate)
		require.Equal(t, want, got, "%d rows, negate %t, %v", rows, negate, context)
	}
}
