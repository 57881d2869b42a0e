package main

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestContendersAgreeAndDoNotAllocate(t *testing.T) {
	for _, w := range slices.Concat(groups...) {
		if w.external {
			continue
		}
		t.Run(w.name, func(t *testing.T) {
			contenders, err := w.setup(t.TempDir())
			require.NoError(t, err)
			require.NoError(t, w.agree(contenders))
			if w.isFreeToAllocate {
				return
			}
			allowed := 0.0
			if w.allocates {
				allowed = allocations(t, w, contenders, handWritten)
			}
			require.LessOrEqual(t, allocations(t, w, contenders, generated), allowed)
		})
	}
}

// allocations counts those of one pass by the first contender of a side.
func allocations(t *testing.T, w workload, contenders []contender, s side) float64 {
	c := contenders[slices.IndexFunc(contenders, func(c contender) bool { return c.side == s })]
	answers := make([]bool, w.rows())
	// The mean is rounded down, so a few passes hide a stray allocation by the runtime.
	const passes = 4
	return testing.AllocsPerRun(passes, func() {
		if err := c.timed(answers); err != nil {
			t.Fatal(err)
		}
	})
}

func TestMissedFloorsAreListed(t *testing.T) {
	w := workload{name: "w", floors: map[side]float64{handWritten: parity}}
	misses := func(ours timing) string {
		ours.Side = generated
		r := report{Results: []result{newResult(w, []timing{ours, {Name: "rival", Side: handWritten, Nanos: 1, Allocs: 1}})}}
		return r.misses()
	}
	require.Contains(t, misses(timing{Nanos: 1}), "Every floor was met")
	require.Contains(t, misses(timing{Nanos: 2}), "w: 0.500x rival, below 0.95x")
	require.Contains(t, misses(timing{Nanos: 1, Allocs: 1}), "w: 1 allocs/row, above 0")
	w = w.allocating()
	require.Contains(t, misses(timing{Nanos: 1, Allocs: 1}), "Every floor was met")
}

func TestAgreementCanFail(t *testing.T) {
	rows := []int{1, 2, 3}
	over := func(n int) func(int) bool { return func(x int) bool { return x > n } }
	require.ErrorContains(t, workload{}.agree(compiled(rows, over(1), over(2))), "row 1")
	require.ErrorContains(t, workload{}.agree(compiled(rows, over(3), over(3))), "same answer")
}

// BenchmarkPass is for profiling one contender: go test -bench Pass/filter/codes/exprgen -cpuprofile FILE.
func BenchmarkPass(b *testing.B) {
	for _, w := range slices.Concat(groups...) {
		b.Run(w.name, func(b *testing.B) {
			contenders, err := w.setup(b.TempDir())
			require.NoError(b, err)
			answers := make([]bool, w.rows())
			for _, c := range contenders {
				b.Run(c.name, func(b *testing.B) {
					for b.Loop() {
						require.NoError(b, c.timed(answers))
					}
				})
			}
		})
	}
}
