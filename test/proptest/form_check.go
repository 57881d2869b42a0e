package proptest

import (
	"reflect"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

const (
	poolRows        = 100 // distinct rows, which every batch repeats
	maxShortLength  = 300 // covers every tail of several words
	lengthStride    = 7   // a rule tries one short length in so many, and its neighbours the others
	maxMisalignment = 8
)

// longLengths lie around the ends of a batch's windows and of a mask's blocks.
var longLengths = []int{1023, 1024, 1025, 2048, 2100, 8191, 8192, 8193, 8300}

// Batch is the batch functions of a rule of FormSource, over rows of type T.
type Batch[T any] struct {
	Count  func([]T, int64, uint64, float64) int
	Select func([]int, []T, int64, uint64, float64) []int
	Filter func([]T, []T, int64, uint64, float64) []T
}

// Forms is all that FormSource declares for one rule, whose columns are a C.
type Forms[C any] struct {
	Plain    func(*Row, int64, uint64, float64) bool
	Mask     func([]uint64, *C, int64, uint64, float64) []uint64
	Values   Batch[Row]
	Pointers Batch[*Row]
}

// trial is one sequence of rows and arguments, with what the plain predicate makes of it.
type trial struct {
	*testing.T
	dice
	low     int64
	top     uint64
	ratio   float64
	matches []int
	calls   []int

	mayAllocate bool
}

// CheckForms compares the forms of the rule with the given index with its plain predicate.
func CheckForms[C any](t *testing.T, seed uint64, index int, rule string, f Forms[C]) {
	t.Helper()
	t.Log(rule)
	d, pool := newDice(seed, uint64(index)), Rows(seed+uint64(index), poolRows)[1:]
	columns := newTable[C](d, pool)
	lengths := []int{0, pick(d, longLengths...), pick(d, longLengths...)}
	for n := index % lengthStride; n <= maxShortLength; n += lengthStride {
		lengths = append(lengths, n)
	}
	for _, n := range lengths {
		tr := &trial{T: t, dice: d, low: d.integer(), top: uint64(d.integer()), ratio: d.float(), mayAllocate: allocating.MatchString(rule)}
		places := d.places(n, len(pool))
		values, pointers := make([]Row, n), make([]*Row, n)
		for i, place := range places {
			values[i], pointers[i] = *pool[place], &values[i]
			values[i].ID = i
		}
		tr.expect(f.Plain, pointers)
		checkMask(tr, f, columns.gather(d, places), n)
		checkBatch(tr, f.Values, values, func(row Row) int { return row.ID })
		for range n / 10 {
			pointers[d.IntN(n)] = nil
		}
		tr.expect(f.Plain, pointers)
		checkBatch(tr, f.Pointers, pointers, func(row *Row) *Row { return row })
	}
	checkUnequalColumns(t, f, columns.gather(d, d.places(3, len(pool))), columns.columns)
}

// places draws n rows, in runs that are either mixed or nearly all one row. Those make
// a batch take its sparse path, and leave words of a mask decided or without a null.
func (d dice) places(n, pool int) []int {
	var places []int
	for len(places) < n {
		usual, rarity := d.IntN(pool), pick(d, 1, 1, 30, 1000)
		for range 1 + d.IntN(2*n) {
			if d.oneIn(rarity) {
				places = append(places, d.IntN(pool))
			} else {
				places = append(places, usual)
			}
		}
	}
	return places[:n]
}

func (t *trial) expect(plain func(*Row, int64, uint64, float64) bool, rows []*Row) {
	t.matches, calls = nil, calls[:0]
	for i, row := range rows {
		if plain(row, t.low, t.top, t.ratio) {
			t.matches = append(t.matches, i)
		}
	}
	t.calls = slices.Clone(calls)
}

// run calls a form twice, checks that it does not allocate, and leaves its calls in the log.
func (t *trial) run(name string, form func()) {
	once := func() {
		calls = calls[:0]
		form()
	}
	const runs = 5 // the average rounds a stray allocation of the Go runtime down to none
	if testing.AllocsPerRun(1, once) > 0 && !t.mayAllocate {
		require.Zero(t, testing.AllocsPerRun(runs, once), "%s allocates", name)
	}
}

func same[T comparable](t *trial, what string, rows int, want, got []T) {
	if !slices.Equal(want, got) {
		t.Fatalf("%s of %d rows, low=%d top=%d ratio=%g:\ngot  %v\nwant %v", what, rows, t.low, t.top, t.ratio, got, want)
	}
}

func checkBatch[T any, ID comparable](t *trial, b Batch[T], rows []T, id func(T) ID) {
	n, count := len(rows), 0
	t.run("Count", func() { count = b.Count(rows, t.low, t.top, t.ratio) })
	same(t, "Count", n, []int{len(t.matches)}, []int{count})
	same(t, "calls of Count", n, t.calls, calls)

	indices := append(make([]int, 0, 1+len(t.matches)), -1)
	t.run("Select", func() { indices = b.Select(indices[:1], rows, t.low, t.top, t.ratio) })
	same(t, "Select", n, append([]int{-1}, t.matches...), indices)
	same(t, "calls of Select", n, t.calls, calls)

	want := mapped(t.matches, func(i int) ID { return id(rows[i]) })
	kept := make([]T, 1, 1+len(want))
	t.run("Filter", func() { kept = b.Filter(kept[:1], rows, t.low, t.top, t.ratio) })
	same(t, "Filter", n, want, mapped(kept[1:], id))
	same(t, "calls of Filter", n, t.calls, calls)

	rows = slices.Clone(rows)
	same(t, "Filter in place", n, want, mapped(b.Filter(rows[:0], rows, t.low, t.top, t.ratio), id))
}

func mapped[T, U any](list []T, f func(T) U) []U {
	result := make([]U, len(list))
	for i, x := range list {
		result[i] = f(x)
	}
	return result
}

func checkMask[C any](t *trial, f Forms[C], columns *C, n int) {
	want := make([]uint64, (n+wordBits-1)/wordBits)
	for _, i := range t.matches {
		want[i/wordBits] |= 1 << (i % wordBits)
	}
	got := f.Mask(garbage(t.dice, t.IntN(2*len(want)+2)), columns, t.low, t.top, t.ratio)
	same(t, "Mask", n, want, got)
	t.run("Mask", func() { f.Mask(got[:0], columns, t.low, t.top, t.ratio) })
	slices.Sort(calls) // a mask goes clause by clause, not row by row
	same(t, "calls of Mask", n, slices.Sorted(slices.Values(t.calls)), calls)
}

func checkUnequalColumns[C any](t *testing.T, f Forms[C], table *C, columns []column) {
	if len(columns) < 2 {
		return
	}
	short := columns[len(columns)-1].name
	reflect.ValueOf(table).Elem().FieldByName(short).SetLen(1)
	defer func() {
		message := recover()
		require.NotNil(t, message, "columns of unequal length must panic")
		require.Contains(t, message, short)
		require.Contains(t, message, columns[0].name)
	}()
	f.Mask(nil, table, 0, 0, 0)
}

// allocating is mayAllocate for the text of a rule.
var allocating = regexp.MustCompile(`matches|\.Numbers\(|\.Texts\(`)
