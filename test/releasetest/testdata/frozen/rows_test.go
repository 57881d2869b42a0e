package frozen

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// table is the same data as rows and as columns. Its length ends in mid-word.
var table = func() (t struct {
	rows []Row
	EitherColumns
	codes []string
}) {
	const n = 5003
	random := rand.New(rand.NewPCG(1, 1))
	t.TipValid = make([]uint64, (n+63)/64)
	for i := range n {
		r := Row{A: random.Int64N(8), B: random.Int64N(8), Score: random.Float64(), Small: random.Int32N(8)}
		r.Code = []string{"EUR", "EUX", "USD", ""}[random.IntN(4)]
		tip := 2 * random.Float64()
		if random.IntN(3) > 0 {
			r.Tip = &tip
			t.TipValid[i/64] |= 1 << (i % 64)
		}
		t.rows, t.codes = append(t.rows, r), append(t.codes, r.Code)
		t.A, t.B, t.Small = append(t.A, r.A), append(t.B, r.B), append(t.Small, r.Small)
		t.Score, t.Tip = append(t.Score, r.Score), append(t.Tip, tip)
	}
	return t
}()

func matches(t *testing.T, holds func(Row) bool) (indices []int, rows []Row, mask []uint64) {
	mask = make([]uint64, len(table.TipValid))
	for i, r := range table.rows {
		if holds(r) {
			indices, rows = append(indices, i), append(rows, r)
			mask[i/64] |= 1 << (i % 64)
		}
	}
	require.NotEmpty(t, indices)
	return indices, rows, mask
}

func TestBatches(t *testing.T) {
	for _, limit := range []int64{-1, 3, 6} {
		indices, rows, mask := matches(t, func(r Row) bool { return r.A > limit && r.Score <= 0.5 && r.Small != 3 && r.Code == "EUR" })
		assert.Equal(t, len(rows), HotCount(table.rows, limit))
		assert.Equal(t, indices, HotSelect(nil, table.rows, limit))
		assert.Equal(t, rows, HotFilter(nil, table.rows, limit))
		assert.Equal(t, mask, HotMask(nil, &HotColumns{A: table.A, Score: table.Score, Small: table.Small, Code: table.codes}, limit))
	}
	indices, _, _ := matches(t, func(r Row) bool { return (r.Code == "EUR" || r.Code == "USD") && r.A > 1 && r.B < 5 })
	assert.Equal(t, indices, CurrencySelect(nil, table.rows))
}

func TestColumns(t *testing.T) {
	c := table.EitherColumns
	_, _, mask := matches(t, func(r Row) bool {
		return (r.A < r.B || r.Tip != nil && *r.Tip >= 1 || r.Small == 7) && r.Score >= 0.25 && r.A != r.B
	})
	assert.Equal(t, mask, EitherMask(nil, &c))
	_, _, mask = matches(t, func(r Row) bool { return r.Tip == nil && r.B >= 2 })
	assert.Equal(t, mask, UntippedMask(nil, &UntippedColumns{Tip: c.Tip, TipValid: c.TipValid, B: c.B}))
	_, _, mask = matches(t, func(r Row) bool { return r.A >= r.B && r.Tip != nil && *r.Tip*2 > r.Score })
	assert.Equal(t, mask, TippedMask(nil, &TippedColumns{A: c.A, B: c.B, Tip: c.Tip, TipValid: c.TipValid, Score: c.Score}))
}

func TestBitsetRules(t *testing.T) {
	for i := range int64(20) {
		score := float64(i+1) / 20
		r := Row{Code: fmt.Sprint("c", i), A: i % 5, Score: score - 0.01, B: i*i - 50}
		assert.Equal(t, []BitsetRule{BitsetRule(i + 1)}, BitsetAll(nil, &r))
		for _, miss := range []func(*Row){
			func(r *Row) { r.Code += "x" }, func(r *Row) { r.A++ }, func(r *Row) { r.Score = score }, func(r *Row) { r.B-- },
		} {
			near := r
			miss(&near)
			_, found := BitsetFirst(&near)
			assert.False(t, found, near)
		}
	}
}

func TestGridRules(t *testing.T) {
	for a := int64(-1); a <= 20; a++ {
		for b := int64(-1); b <= 55; b++ {
			var want []GridRule
			for i := range int64(100) {
				if low := i / 20 * 10; a == i%20 && low <= b && b <= low+14 {
					want = append(want, GridRule(i+1))
				}
			}
			assert.Equal(t, want, GridAll(nil, &Row{A: a, B: b}), "a=%d b=%d", a, b)
		}
	}
}
