package harness

import (
	"math/rand/v2"
	"reflect"
)

// trial names some rows and further parameters, which can be built again and again.
type trial struct {
	seed, number uint64
	size         int
	withNil      bool
}

// trials splits the rows. Small trials vary the further parameters, and a large one fills more than a word of a mask.
func (r *Run) trials() []trial {
	sizes := []int{1, 7, 12, 12, 68}
	var trials []trial
	for i, left := 0, r.rows; left > 0; i++ {
		size := min(sizes[i%len(sizes)], left)
		trials = append(trials, trial{seed: r.seed, number: r.subject<<32 | uint64(i), size: size, withNil: i%len(sizes) == 1})
		left -= size
	}
	return trials
}

type table[R any] struct {
	values []R
	rows   []*R // point into values, or are nil
	given  any
}

// build makes the rows of a trial, and resets the further parameters and the global.
func build[R any](r *Run, tr trial) *table[R] {
	f := &filler{Rand: rand.New(rand.NewPCG(tr.seed, tr.number))}
	t := &table[R]{values: make([]R, tr.size), rows: make([]*R, tr.size), given: r.given}
	f.fill(reflect.ValueOf(r.given).Elem())
	for i := range t.values {
		f.fill(reflect.ValueOf(&t.values[i]).Elem())
		if !tr.withNil || i%3 != 1 {
			t.rows[i] = &t.values[i]
		}
	}
	return t
}

// state describes each row, and last the further parameters and the global.
func (t *table[R]) state() []string {
	var state []string
	for i := range t.rows {
		state = append(state, describe(&t.rows[i]))
	}
	return append(state, describe(t.given))
}
