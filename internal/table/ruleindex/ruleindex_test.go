package ruleindex_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/table/ruleindex"
	"github.com/exprgen/exprgen/runtime"
)

var (
	number = (&ir.Var{Name: "n", Type: ir.Int64Type}).Ref()
	text   = (&ir.Var{Name: "s", Type: ir.StringType}).Ref()
)

func compare(op ir.Op, n int64) *ir.Expr {
	return ir.Compare(op, number, ir.Const(runtime.Int(n), ir.Int64Type))
}

// indexOf returns the one field of n rules.
func indexOf(t *testing.T, n int, rule func(i int64) *ir.Expr) plan.IndexedField {
	rules := make([]*ir.Expr, n)
	for i := range rules {
		rules[i] = rule(int64(i))
	}
	index := ruleindex.Build(rules, true)
	require.Len(t, index.Candidates, n)
	require.Len(t, index.Fields, 1)
	return index.Fields[0]
}

func TestTablesGrowLinearly(t *testing.T) {
	const maxBytesPerRule = 160 // a row for each class would take 1,250 at 10,000 rules
	for name, rule := range map[string]func(int64) *ir.Expr{
		"thresholds":   func(i int64) *ir.Expr { return compare(ir.OpLt, i*10) },
		"ranges":       func(i int64) *ir.Expr { return ir.And(compare(ir.OpGe, i*10), compare(ir.OpLt, i*17+5)) },
		"values":       func(i int64) *ir.Expr { return compare(ir.OpEq, i*100) },
		"close values": func(i int64) *ir.Expr { return compare(ir.OpEq, i*3) },
		"strings":      func(i int64) *ir.Expr { return ir.Compare(ir.OpEq, text, ir.String(fmt.Sprint(i))) },
	} {
		bytes := func(n int) int {
			table := indexOf(t, n, rule).Table
			return 8*len(table.Rows) + 12*len(table.Classes) + 4*len(table.Flips)
		}
		small, large := bytes(1000), bytes(10_000)
		t.Logf("%s: %d and %d bytes", name, small, large)
		require.LessOrEqual(t, large, 13*small, name)
		require.LessOrEqual(t, large, maxBytesPerRule*10_000, name)
	}
}

// These sets are large enough for classes to be written as flips.
func TestEveryClassOfALargeTable(t *testing.T) {
	for seed, rules := range []int{256, 700, 2000} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		span := int64(rules) << (2 * seed)
		ranges := make([][2]int64, rules)
		field := indexOf(t, rules, func(i int64) *ir.Expr {
			from := random.Int64N(span)
			ranges[i] = [2]int64{from, from + random.Int64N(span)*random.Int64N(2)}
			return ir.And(compare(ir.OpGe, from), compare(ir.OpLe, ranges[i][1]))
		})
		require.NotEmpty(t, field.Table.Flips)
		var cuts []int64
		for _, cut := range field.Cuts {
			at, _ := cut.Value.(runtime.Num).Int64()
			cuts = append(cuts, at)
		}
		for _, edges := range ranges {
			for _, v := range []int64{edges[0] - 1, edges[0], edges[1], edges[1] + 1} {
				want := accepting(ranges, v)
				got := make([]uint64, len(want))
				field.Table.Select(got, runtime.Rank(cuts, v))
				require.Equal(t, want, got, "%d rules, value %d", rules, v)
			}
		}
	}
}

func accepting(ranges [][2]int64, v int64) []uint64 {
	rules := make([]uint64, (len(ranges)+63)/64)
	for i, r := range ranges {
		if r[0] <= v && v <= r[1] {
			rules[i/64] |= 1 << (i % 64)
		}
	}
	return rules
}
