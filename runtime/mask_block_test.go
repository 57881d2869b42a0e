package runtime

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestBlockValidity(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, rows := range maskLengths() {
		valid := make([]uint64, (rows+63)/64)
		for i := range valid {
			valid[i] = random.Uint64()
		}
		isValid := func(i int) bool { return valid[i/64]>>(i%64)&1 == 1 }
		requireMask(t, rows, func(b Block) { b.KeepValid(valid) }, isValid)
		requireMask(t, rows, func(b Block) { b.DropValid(valid) }, func(i int) bool { return !isValid(i) })
		requireMask(t, rows, func(b Block) { b.KeepValid(nil) }, func(int) bool { return true })
		requireMask(t, rows, func(b Block) { b.DropValid(nil) }, func(int) bool { return false })
	}
}

func TestBlockDisjunctionVisitsLiveRowsInOrder(t *testing.T) {
	for _, rows := range maskLengths() {
		var visited, want []int
		for i := 1; i < rows; i += 2 {
			want = append(want, i)
		}
		requireMask(t, rows, func(b Block) {
			var scratch Scratch
			rest := b.Copy(&scratch)
			rest.Where(func(i int) bool { return i%2 != 0 })
			rest.Where(func(i int) bool { visited = append(visited, i); return i%3 != 0 })
			b.Remove(rest)
		}, func(i int) bool { return i%2 == 0 || i%3 == 0 })
		require.Equal(t, want, visited)
	}
}

func TestDecidedBlockReadsNoColumn(t *testing.T) {
	var missing []int
	requireMask(t, 100, func(b Block) {
		require.Panics(t, func() { Keep(b, missing, Less, Int(1)) })
		b.DropValid(nil)
		Keep(b, missing, Less, Int(1))
		DropPairs(b, missing, Less, missing)
		b.KeepValid([]uint64{})
		b.Where(func(i int) bool { return missing[i] > 0 })
	}, func(int) bool { return false })
}

func TestRows(t *testing.T) {
	a, b := make([]int, 65), make([]string, 2)
	require.Equal(t, 65, Rows("T", Column("A", a), NullableColumn("B", a, nil), NullableColumn("C", a, []uint64{0, 0})))
	require.PanicsWithValue(t, "exprgen: T: columns differ in length: A has 65, B has 2",
		func() { Rows("T", Column("A", a), Column("B", b)) })
	require.PanicsWithValue(t, "exprgen: T: the validity bitmap of A has length 1, but 65 rows need 2",
		func() { Rows("T", NullableColumn("A", a, []uint64{0})) })
	require.Panics(t, func() { Rows("T", NullableColumn("B", b, []uint64{})) })
}
