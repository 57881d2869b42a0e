package main

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestContendersAgree(t *testing.T) {
	for _, w := range slices.Concat(groups...) {
		if w.external {
			continue
		}
		t.Run(w.name, func(t *testing.T) {
			contenders, err := w.setup(t.TempDir())
			require.NoError(t, err)
			require.NoError(t, w.agree(contenders))
		})
	}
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
