package main

import (
	"math/rand/v2"
	"slices"
)

const (
	// Two 64-bit columns of cachedRows are 1 MiB. Fewer rows would let the branch predictor learn them.
	cachedRows = rowCount
	// Those of uncachedRows are 256 MiB, since a server's last cache can hold tens of MiB.
	uncachedRows = 1 << 24
	wordRows     = 64

	// Values are uniform below twice these limits, so each test is true for half the rows.
	amountLimit = 500
	scoreLimit  = 0.5
)

const (
	branchFree   side = "branch-free Go"
	memoryRead   side = "reading the memory"
	arrowCompute side = "arrow-go"
)

var columnWorkloads = []workload{{
	name:   "columns/64-bit",
	about:  "a mask of unpredictable rows, from an int64 and a float64 column that fit in cache (1 MiB)",
	size:   cachedRows,
	floors: map[side]float64{handWritten: 15, arrowCompute: 1},
	setup:  columnContenders(cachedRows, maskWide),
}, {
	name:  "columns/32-bit",
	about: "the same, from an int32 and a float32 column",
	size:  cachedRows,
	setup: columnContenders(cachedRows, maskNarrow),
}, {
	name:   "columns/uncached",
	about:  "the 64-bit columns, too long for the cache (256 MiB)",
	size:   uncachedRows,
	floors: map[side]float64{memoryRead: 0.8, arrowCompute: 1},
	setup:  columnContenders(uncachedRows, maskWide),
}}

type wideSale struct {
	Amount int64
	Score  float64
}

type narrowSale struct {
	Amount int32
	Score  float32
}

//exprgen:rule wide(s *wideSale) columns: amount > 500 and score > 0.5
//exprgen:rule narrow(s *narrowSale) columns: amount > 500 and score > 0.5

func maskWide(dst []uint64, amount []int64, score []float64) {
	wideMask(dst, &wideColumns{Amount: amount, Score: score})
}

func maskNarrow(dst []uint64, amount []int32, score []float32) {
	narrowMask(dst, &narrowColumns{Amount: amount, Score: score})
}

type (
	amountType interface{ int32 | int64 }
	scoreType  interface{ float32 | float64 }
)

func maskByHand[A amountType, S scoreType](dst []uint64, amount []A, score []S) {
	clear(dst)
	score = score[:len(amount)]
	for i := range uint(len(amount)) {
		if amount[i] > amountLimit && score[i] > scoreLimit {
			dst[i/wordRows] |= 1 << (i % wordRows)
		}
	}
}

// maskWithoutBranches is what one writes by hand after profiling maskByHand.
func maskWithoutBranches[A amountType, S scoreType](dst []uint64, amount []A, score []S) {
	for w := range dst {
		amounts, scores := (*[wordRows]A)(amount[w*wordRows:]), (*[wordRows]S)(score[w*wordRows:])
		var word uint64
		for i := wordRows - 1; i >= 0; i-- {
			word = word<<1 | oneIf(amounts[i] > amountLimit)&oneIf(scores[i] > scoreLimit)
		}
		dst[w] = word
	}
}

func oneIf(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

func columnContenders[A amountType, S scoreType](rows int, ours func([]uint64, []A, []S)) func(string) ([]contender, error) {
	return func(string) ([]contender, error) {
		r := rand.New(rand.NewPCG(1, 2))
		amount, score := make([]A, rows), make([]S, rows)
		for i := range rows {
			amount[i], score[i] = A(r.IntN(2*amountLimit)), S(r.Float64()*2*scoreLimit)
		}
		inGo := func(s side, fill func([]uint64, []A, []S)) contender {
			return masking(string(s), s, rows, func(dst []uint64) error {
				fill(dst, amount, score)
				return nil
			})
		}
		loops := []contender{inGo(generated, ours), inGo(handWritten, maskByHand), inGo(branchFree, maskWithoutBranches)}
		peers, err := arrowContenders(amount, score)
		return slices.Concat(loops, peers, readers(amount, score)), err
	}
}

// masking returns a contender that is timed for filling a mask, and not for unpacking it.
func masking(name string, s side, rows int, fill func(dst []uint64) error) contender {
	mask := make([]uint64, rows/wordRows)
	work := func() error { return fill(mask) }
	return contender{name: name, side: s, work: work, pass: func(answers []bool) error {
		err := work()
		for i := range answers {
			answers[i] = mask[i/wordRows]>>(i%wordRows)&1 == 1
		}
		return err
	}}
}
