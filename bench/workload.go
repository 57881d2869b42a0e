package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
)

// rowCount is too many rows for a branch predictor to learn by heart.
const rowCount = 1 << 16

// parity is the floor of a rule that should come out as the Go that a person would write.
const parity = 0.95

// A side is a kind of contender. Ratios are taken against the fastest of a side.
type side string

const (
	generated       side = "exprgen"
	handWritten     side = "hand-written"
	interpreter     side = "interpreter"
	defaultLanguage side = "default language"
	stringer        side = "stringer"
	celGo           side = "cel-go"
	jsonMatcher     side = "quamina"
	smallerSet      side = "smaller set"
)

// A workload is one question that several contenders answer for the same rows.
type workload struct {
	name  string
	about string
	// size is the number of rows, if that is not rowCount.
	size int
	// floors holds the least speed-up that exprgen aims for over a side.
	floors map[side]float64
	// allocates lets exprgen allocate as much as the hand-written code does. Otherwise it may not at all.
	allocates bool
	// isFreeToAllocate marks work for which nobody promises otherwise, such as a query.
	isFreeToAllocate bool
	// external marks contenders that run a command once, and so have no rows to
	// agree on and no allocations that this process can count.
	external bool
	// inBytes marks contenders whose gauge gives a size, in place of a time.
	inBytes bool
	// maxRounds, if set, keeps a slow workload short.
	maxRounds int
	// setup does all that is not timed. It may keep files in dir.
	setup func(dir string) ([]contender, error)
}

// A contender is one way to answer a workload.
type contender struct {
	name string
	side side
	// pass stores the answer for every row.
	pass func(answers []bool) error
	// work, if set, is timed in place of pass. A contender with work and no pass
	// is a yardstick, which has no answers.
	work func() error
	// size is the number of rows that it answers, if it is too slow for them all.
	size int
	// gauge, if set, stands in for pass and work: it runs other processes and says what they cost.
	gauge func() (nanos, peakBytes float64, err error)
}

// timed does the part of a pass that counts.
func (c contender) timed(answers []bool) error {
	if c.gauge != nil {
		_, _, err := c.gauge()
		return err
	}
	if c.work != nil {
		return c.work()
	}
	return c.pass(answers)
}

func (w workload) rows() int {
	if w.external {
		return 1
	}
	return cmp.Or(w.size, rowCount)
}

// randomRows returns the same rows on every run.
func randomRows[T any](row func(*rand.Rand) T) []T {
	r := rand.New(rand.NewPCG(1, 2))
	rows := make([]T, rowCount)
	for i := range rows {
		rows[i] = row(r)
	}
	return rows
}

func pick[T any](r *rand.Rand, choices ...T) T {
	return choices[r.IntN(len(choices))]
}

func convert[T, U any](rows []T, f func(*T) U) []U {
	converted := make([]U, len(rows))
	for i := range rows {
		converted[i] = f(&rows[i])
	}
	return converted
}

func pointers[T any](rows []T) []*T {
	return convert(rows, func(row *T) *T { return row })
}

// perRow calls predicate once a row. It is kept out of line so that every
// predicate costs one call, whether or not Go could have inlined it.
//
//go:noinline
func perRow[T any](s side, rows []T, predicate func(T) bool) contender {
	return contender{name: string(s), side: s, pass: func(answers []bool) error {
		for i, row := range rows {
			answers[i] = predicate(row)
		}
		return nil
	}}
}

// agree returns an error unless all contenders give the same answers, and those are of both kinds.
func (w workload) agree(contenders []contender) error {
	var want []bool
	for _, c := range contenders {
		if c.pass == nil {
			continue
		}
		got := make([]bool, cmp.Or(c.size, w.rows()))
		if err := c.pass(got); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		if want == nil {
			want = got
		}
		for i := range got {
			if got[i] != want[i] {
				return fmt.Errorf("row %d: %s says %t, but %s says %t", i, c.name, got[i], contenders[0].name, want[i])
			}
		}
	}
	if !w.external && (!slices.Contains(want, true) || !slices.Contains(want, false)) {
		return errors.New("every row has the same answer, so agreement shows nothing")
	}
	return nil
}

// compiled returns a generated predicate and its hand-written rival.
func compiled[T any](rows []T, ours, byHand func(T) bool) []contender {
	return []contender{perRow(generated, rows, ours), perRow(handWritten, rows, byHand)}
}

// againstHand returns a workload that holds a rule to parity with hand-written Go, on random rows.
func againstHand[T any](name, about string, ours, byHand func(*T) bool, row func(*rand.Rand) T) workload {
	return workload{name: name, about: about, floors: map[side]float64{handWritten: parity}, setup: func(string) ([]contender, error) {
		return compiled(pointers(randomRows(row)), ours, byHand), nil
	}}
}

func (w workload) withFloor(s side, floor float64) workload {
	w.floors = map[side]float64{s: floor}
	return w
}

func (w workload) allocating() workload {
	w.allocates = true
	return w
}
