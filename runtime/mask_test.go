package runtime

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/runtime/internal/kernel"
	"github.com/exprgen/exprgen/test/gentest"
)

const maskBlockRows = blockWords * wordRows

func maskLengths() []int {
	lengths := []int{maskBlockRows - 1, maskBlockRows, maskBlockRows + 1, 2*maskBlockRows + 77}
	for n := range 301 {
		// The quick run has every tail of one word, and the ends of the next words.
		if gentest.Wide() || n <= wordRows || (n+1)%wordRows <= 2 {
			lengths = append(lengths, n)
		}
	}
	return lengths
}

// requireMask runs apply on each block of a dirty mask, and compares every bit.
func requireMask(t *testing.T, rows int, apply func(Block), holds func(row int) bool, context ...any) {
	want := make([]uint64, (rows+63)/64)
	for i := range rows {
		if holds(i) {
			want[i/64] |= 1 << (i % 64)
		}
	}
	got := SizeMask(slices.Repeat([]uint64{0xdeadbeef}, len(want)+1), rows)
	for b := FirstBlock(got, rows); b.More(); b = b.Next() {
		apply(b)
	}
	if !slices.Equal(want, got) {
		require.Equal(t, want, got, "%d rows, %v", rows, context)
	}
}

func plainRelation[T kernel.Number](a T, r Relation, b T) bool {
	return [...]bool{a == b, a != b, a < b, a <= b, a > b, a >= b}[r]
}

// exactRelation is an oracle that shares no code with Num's comparisons.
func exactRelation(a Num, r Relation, b Num) bool {
	if a.IsNaN() || b.IsNaN() {
		return r == NotEqual
	}
	toBig := func(x Num) *big.Float {
		switch x.kind {
		case numInt:
			return new(big.Float).SetInt64(int64(x.bits))
		case numUint:
			return new(big.Float).SetUint64(x.bits)
		default:
			return big.NewFloat(x.Float64())
		}
	}
	return plainRelation(toBig(a).Cmp(toBig(b)), r, 0)
}

// maskEdges returns the numbers around the limits of every type's range and precision.
func maskEdges() []Num {
	edges := []Num{Int(0), Uint(math.MaxUint64), Float(math.NaN())}
	floats := []float64{0, 0.1, 1 << 64, math.SmallestNonzeroFloat32, math.MaxFloat32, math.MaxFloat64}
	for _, shift := range []int{0, 7, 8, 15, 16, 24, 31, 32, 53, 63} {
		power := uint64(1) << shift
		for _, u := range []uint64{power - 1, power, power + 1} {
			edges = append(edges, Uint(u), Int(-int64(u)))
		}
		floats = append(floats, float64(power), float64(power)-0.5)
	}
	for _, f := range floats {
		for _, g := range []float64{f, math.Nextafter(f, 0), math.Nextafter(f, math.Inf(1))} {
			edges = append(edges, Float(g), Float(-g))
		}
	}
	return edges
}

func edgeValues[T kernel.Number]() (values []T) {
	for _, x := range maskEdges() {
		switch {
		case kernel.IsFloat[T]():
			f := float32(x.Float64())
			values = append(values, T(x.Float64()), T(math.Nextafter32(f, 0)), T(math.Nextafter32(f, 2*f)))
		case !x.IsFloat():
			values = append(values, T(x.bits))
		}
	}
	return values
}

func TestMaskComparisons(t *testing.T) {
	type celsius float32
	type level int16
	for name, test := range map[string]func(*testing.T){
		"int8": checkMasks[int8], "int16": checkMasks[int16], "int32": checkMasks[int32], "int64": checkMasks[int64],
		"uint8": checkMasks[uint8], "uint16": checkMasks[uint16], "uint32": checkMasks[uint32], "uint64": checkMasks[uint64],
		"int": checkMasks[int], "uint": checkMasks[uint], "uintptr": checkMasks[uintptr],
		"float32": checkMasks[float32], "float64": checkMasks[float64],
		"celsius": checkMasks[celsius], "level": checkMasks[level],
	} {
		if kernel.Vector {
			t.Run(name+"/vector", test)
		}
		t.Run(name+"/portable", func(t *testing.T) { withoutVectors(t); test(t) })
	}
}

func withoutVectors(tb testing.TB) {
	was := kernel.Vector
	kernel.Vector = false
	tb.Cleanup(func() { kernel.Vector = was })
}

func checkMasks[T kernel.Number](t *testing.T) {
	random, values, edges := rand.New(rand.NewPCG(1, 2)), edgeValues[T](), maskEdges()
	unaligned := func(rows int) []T {
		column := make([]T, rows+random.IntN(32))
		for i := range column {
			column[i] = values[random.IntN(len(values))]
		}
		return column[len(column)-rows:]
	}
	for i := 0; i < len(edges); i += gentest.Size(5, 1) {
		checkConstant(t, slices.Concat(values, unaligned(wordRows)), edges[i])
	}
	for _, rows := range maskLengths() {
		checkConstant(t, unaligned(rows), edges[random.IntN(len(edges))])
		checkPairs(t, unaligned(rows), unaligned(rows))
	}
}

func checkConstant[T kernel.Number](t *testing.T, column []T, x Num) {
	for r := Equal; r <= GreaterEqual; r++ {
		holds := make([]bool, len(column))
		for i, v := range column {
			holds[i] = exactRelation(exactNum(v), r, x)
		}
		requireMask(t, len(column), func(b Block) { Keep(b, column, r, x) }, func(i int) bool { return holds[i] }, r, x)
		requireMask(t, len(column), func(b Block) { Drop(b, column, r, x) }, func(i int) bool { return !holds[i] }, r, x)
	}
}

// checkPairs starts with some rows cleared, which must stay so.
func checkPairs[T kernel.Number](t *testing.T, left, right []T) {
	live := func(i int) bool { return i%7 != 3 }
	for r := Equal; r <= GreaterEqual; r++ {
		requireMask(t, len(left), func(b Block) { b.Where(live); KeepPairs(b, left, r, right) },
			func(i int) bool { return live(i) && plainRelation(left[i], r, right[i]) }, r)
		requireMask(t, len(left), func(b Block) { b.Where(live); DropPairs(b, left, r, right) },
			func(i int) bool { return live(i) && !plainRelation(left[i], r, right[i]) }, r)
	}
}
