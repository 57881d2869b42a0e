package ruleindex_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/table/ruleindex"
	"github.com/exprgen/exprgen/runtime"
)

// ranges is a rule: the least and the greatest value of each field.
type ranges [][2]int64

func indexOfRanges(rules []ranges) (*plan.SetIndex, map[ir.ID]int) {
	var fields []*ir.Expr
	places := map[ir.ID]int{}
	for i := range rules[0] {
		fields = append(fields, (&ir.Var{Name: string(rune('a' + i)), Type: ir.Int64Type}).Ref())
		places[fields[i].ID()] = i
	}
	conds := make([]*ir.Expr, len(rules))
	for i, rule := range rules {
		var terms []*ir.Expr
		for j, r := range rule {
			terms = append(terms,
				ir.Compare(ir.OpGe, fields[j], ir.Const(runtime.Int(r[0]), ir.Int64Type)),
				ir.Compare(ir.OpLe, fields[j], ir.Const(runtime.Int(r[1]), ir.Int64Type)))
		}
		conds[i] = ir.And(terms...)
	}
	return ruleindex.Build(conds, true), places
}

// randomRanges returns rules with two equality tests, and a range within each span.
func randomRanges(random *rand.Rand, n int, spans ...int64) []ranges {
	rules := make([]ranges, n)
	for i := range rules {
		a, b := random.Int64N(20), 100*random.Int64N(5)
		rules[i] = ranges{{a, a}, {b, b}}
		for _, span := range spans {
			rules[i] = append(rules[i], [2]int64{-random.Int64N(span), random.Int64N(span)})
		}
	}
	return rules
}

func gridKey(index *plan.SetIndex, places map[ir.ID]int, event []int64) (key uint64) {
	for _, field := range index.Fields {
		cuts, v := make([]int64, len(field.Cuts)), event[places[field.Key.ID()]]
		for i, cut := range field.Cuts {
			cuts[i], _ = cut.Value.(runtime.Num).Int64()
		}
		class := runtime.Rank(cuts, v)
		if field.Dense {
			class = runtime.DenseRank(cuts[0], cuts[len(cuts)-1], v)
		}
		if field.Groups != nil {
			class = int(field.Groups[class])
		}
		key += uint64(class) * field.Scale
	}
	return key
}

func acceptingAll(rules []ranges, event []int64) []int {
	matches := []int{}
	for i, rule := range rules {
		holds := true
		for j, r := range rule {
			holds = holds && r[0] <= event[j] && event[j] <= r[1]
		}
		if holds {
			matches = append(matches, i)
		}
	}
	return matches
}

// The spans fit a key as they are, fill it, overflow it unless some are searched, or are too wide for any lane.
func TestGridAtEveryEdge(t *testing.T) {
	for seed, spans := range [][]int64{{}, {9}, {1 << 20, 300}, {1 << 25, 1 << 25}, {1 << 25, 1 << 26}, {1 << 28, 1 << 28, 1 << 28}, {1 << 62}} {
		rules := randomRanges(rand.New(rand.NewPCG(uint64(seed), 0)), 200, spans...)
		index, places := indexOfRanges(rules)
		require.NotNil(t, index.Grid, spans)
		for _, rule := range rules {
			for j, r := range rule {
				event := make([]int64, len(rule))
				event[0], event[1] = rule[0][0], rule[1][0]
				for _, event[j] = range []int64{r[0] - 1, r[0], r[1], r[1] + 1} {
					got := index.Grid.Select(make([]int, index.LongestCell+1), gridKey(index, places, event))
					require.Equal(t, acceptingAll(rules, event), got, "spans %v, event %v", spans, event)
				}
			}
		}
	}
}

func TestGridGrowsLinearly(t *testing.T) {
	for _, n := range []int{1000, 10_000} {
		index, _ := indexOfRanges(randomRanges(rand.New(rand.NewPCG(1, 2)), n, 1<<20, 50))
		require.NotNil(t, index.Grid, n)
		require.Len(t, index.Grid.Boxes, n)
		require.Less(t, len(index.Grid.Starts), n)
	}
}

func TestShapesThatKeepBitsets(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	overlapping := randomRanges(random, 500, 1000, 1000)
	for i, rule := range overlapping {
		overlapping[i] = rule[2:]
	}
	for name, rules := range map[string][]ranges{
		"one word of rules":        randomRanges(random, 64, 1000),
		"no selective field":       overlapping,
		"too many lanes for a key": randomRanges(random, 200, 1000, 1000, 1000, 1000, 1000, 1000),
	} {
		index, _ := indexOfRanges(rules)
		require.Nil(t, index.Grid, name)
	}
}

func TestGridOfRulesThatEachTestOtherFields(t *testing.T) {
	random, unbounded := rand.New(rand.NewPCG(3, 4)), [2]int64{math.MinInt64, math.MaxInt64}
	sizes, rules := []int64{30, 6, 6}, make([]ranges, 1000)
	for i := range rules {
		for _, size := range sizes {
			value := random.Int64N(size)
			rules[i] = append(rules[i], [2]int64{value, value})
		}
		if skipped := random.IntN(len(sizes) + 1); skipped < len(sizes) {
			rules[i][skipped] = unbounded
		}
		rules[i] = append(rules[i], [2]int64{random.Int64N(500), 500 + random.Int64N(500)})
	}
	index, places := indexOfRanges(rules)
	require.NotNil(t, index.Grid)
	for range 2000 {
		event := []int64{random.Int64N(32) - 1, random.Int64N(8) - 1, random.Int64N(8) - 1, random.Int64N(1002) - 1}
		got := index.Grid.Select(make([]int, index.LongestCell+1), gridKey(index, places, event))
		require.Equal(t, acceptingAll(rules, event), got, "event %v", event)
	}
}
