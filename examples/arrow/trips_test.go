package trips

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/compute"
	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/stretchr/testify/require"
)

func ExampleStingyTrips() {
	meters, tip := arrays([]Trip{
		{new(int64(9000)), new(0.5)},
		{new(int64(8000)), new(4.0)},
		{new(int64(7000)), nil},
		{new(int64(300)), nil},
		{nil, new(0.0)},
	})
	mask := StingyTrips(meters, tip, 5000)
	kept, err := compute.FilterArray(context.Background(), meters, mask, compute.FilterOptions{})
	fmt.Println(mask)
	fmt.Println(kept, err)
	// Output:
	// [true false true false false]
	// [9000 7000] <nil>
}

func TestSlicesAgreeWithRows(t *testing.T) {
	for _, nulls := range []float64{0, 0.3, 1} {
		trips := randomTrips(10_000, nulls)
		meters, tip := arrays(trips)
		for _, span := range [][2]int64{{0, 10_000}, {0, 0}, {3, 4}, {8, 72}, {64, 129}, {13, 9001}, {9999, 10_000}} {
			from, to := span[0], span[1]
			// A null's slot holds 0, so a limit of 0 shows whether nulls are heeded.
			for _, least := range []int64{0, 5000} {
				mask := StingyTrips(array.NewSlice(meters, from, to).(*array.Int64), array.NewSlice(tip, from, to).(*array.Float64), least)
				require.Equal(t, int(to-from), mask.Len())
				for i, trip := range trips[from:to] {
					want := trip.Meters != nil && *trip.Meters >= least && (trip.Tip == nil || *trip.Tip < 1)
					require.Equal(t, want, mask.Value(i), "row %d of %v, with %v nulls", i, span, nulls)
				}
			}
		}
	}
}

func TestMaskIsNotCopied(t *testing.T) {
	mask := []uint64{0}
	shared := booleans(mask, wordBits)
	mask[0] = 1 << 9
	require.True(t, shared.Value(9))
}

func randomTrips(n int, nulls float64) []Trip {
	r := rand.New(rand.NewPCG(1, 2))
	trips := make([]Trip, n)
	for i := range trips {
		if r.Float64() >= nulls {
			trips[i].Meters = new(r.Int64N(10_000))
		}
		if r.Float64() >= nulls {
			trips[i].Tip = new(2 * r.Float64())
		}
	}
	return trips
}

func arrays(trips []Trip) (*array.Int64, *array.Float64) {
	meters, tip := array.NewInt64Builder(memory.DefaultAllocator), array.NewFloat64Builder(memory.DefaultAllocator)
	for _, trip := range trips {
		if trip.Meters == nil {
			meters.AppendNull()
		} else {
			meters.Append(*trip.Meters)
		}
		if trip.Tip == nil {
			tip.AppendNull()
		} else {
			tip.Append(*trip.Tip)
		}
	}
	return meters.NewInt64Array(), tip.NewFloat64Array()
}
