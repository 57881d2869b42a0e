package ruleindex

import (
	"cmp"
	"fmt"
	"iter"
	"math/bits"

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

	// groups, if set, gives for each class of the field the class that the runs count in. There are groupCount of those.
	groups     []uint32
	groupCount int
}

func newAxis(field *plan.IndexedField, candidates int) *axis {
	a, words := &axis{field: field, runs: make([][]run, candidates)}, (candidates+63)/64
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

func (a *axis) classes() int { return cmp.Or(a.groupCount, a.field.Null+1) }

// grouped returns the axis with one class for all those that the same candidates accept, such
// as the gaps between the values that rules name. That costs a lookup, and saves cells.
func (a *axis) grouped() *axis {
	g := &axis{field: a.field, runs: make([][]run, len(a.runs))}
	known, accepting := map[string]uint32{}, make([]uint64, (len(a.runs)+63)/64)
	for class := range a.classes() {
		a.field.Table.Select(accepting, class)
		key := fmt.Sprint(accepting)
		if _, isKnown := known[key]; !isKnown {
			group := len(known)
			known[key] = uint32(group)
			for i := runtime.NextRule(accepting, 0); i >= 0; i = runtime.NextRule(accepting, i+1) {
				g.runs[i] = append(g.runs[i], run{group, group + 1})
			}
		}
		g.groups = append(g.groups, known[key])
	}
	g.groupCount = len(known)
	return g
}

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
