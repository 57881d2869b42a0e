package ruleindex

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/runtime"
)

// run is the classes from one up to, but not including, another.
type run struct{ from, to int }

// axis is a field's table transposed: for each candidate, the runs of classes that it accepts.
type axis struct {
	field *plan.IndexedField
	runs  [][]run
}

// unitAxis has one class, which every candidate accepts.
func unitAxis(candidates int) *axis {
	return &axis{&plan.IndexedField{}, slices.Repeat([][]run{{{0, 1}}}, candidates)}
}

func newAxis(field *plan.IndexedField, candidates int) *axis {
	a, words := &axis{field, make([][]run, candidates)}, (candidates+63)/64
	before, now := make([]uint64, words), make([]uint64, words)
	for class := range a.classes() {
		field.Table.Select(now, class)
		// A bit that comes on starts a run of its candidate, and one that goes off ends it.
		for w, word := range now {
			for changed := word ^ before[w]; changed != 0; changed &= changed - 1 {
				bit := bits.TrailingZeros64(changed)
				if runs := &a.runs[w*64+bit]; word>>bit&1 != 0 {
					*runs = append(*runs, run{class, a.classes()})
				} else {
					(*runs)[len(*runs)-1].to = class
				}
			}
		}
		before, now = now, before
	}
	return a
}

func (a *axis) classes() int { return a.field.Null + 1 }

func (a *axis) accepted(candidate int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, r := range a.runs[candidate] {
			for class := r.from; class < r.to; class++ {
				if !yield(class) {
					return
				}
			}
		}
	}
}

// maxDenseOffset keeps a class within an int on every platform.
const maxDenseOffset = 1 << 30

// makeDense gives each integer from the first cut to the last a class of its own, if that
// takes no more than the spare bits of a key. A subtraction then finds the class instead of a
// search. It costs no memory, since a lane has no table of classes.
func (a *axis) makeDense(spareBits int) {
	f := a.field
	if f.Dense || len(f.Cuts) == 0 || !ir.IsInteger(f.Key.Type) {
		return
	}
	starts := []int{0} // the new number of each class
	for _, cut := range f.Cuts {
		offset, fits := cut.Value.(runtime.Num).Sub(f.Cuts[0].Value.(runtime.Num)).Int64()
		if !fits || offset > maxDenseOffset {
			return
		}
		starts = append(starts, 1+int(offset))
	}
	last := starts[len(f.Cuts)]
	nan, null, end := last+1, last+2, last+3
	if laneBits(end)-laneBits(a.classes()) > spareBits {
		return
	}
	f.Dense, f.Null = true, null
	starts = append(starts, nan, null, end)
	for _, runs := range a.runs {
		for i, r := range runs {
			runs[i] = run{starts[r.from], starts[r.to]}
		}
	}
}
