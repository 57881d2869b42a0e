package proptest

import (
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const setGoroutines = 4

// SetRule is the enum of a generated set.
type SetRule interface {
	~int
	fmt.Stringer
}

// Predicate is a rule of SetSource that stands alone.
type Predicate = func(*Row, int64, uint64, float64) bool

// SetFuncs is all that SetSource declares for one set.
type SetFuncs[R SetRule] struct {
	First func(*Row, int64, uint64, float64) (R, bool)
	All   func([]R, *Row, int64, uint64, float64) []R
	Alone []Predicate
}

// event is the arguments of a set, with what trying each rule in order makes of them.
type event[R SetRule] struct {
	row   *Row
	low   int64
	top   uint64
	ratio float64

	matches           []R
	calls, firstCalls []int
}

// CheckSet compares First and All with trying each rule in order: their answers and
// their calls, and that they neither allocate nor disturb other goroutines.
func CheckSet[R SetRule](t *testing.T, seed uint64, set Set, funcs SetFuncs[R], rows []*Row) {
	d, events := newDice(seed, 0), make([]event[R], len(rows))
	for i, row := range rows {
		e := &events[i]
		*e = event[R]{row: row, low: d.integer(), top: uint64(d.integer()), ratio: d.float()}
		e.tryEachRule(t, set, funcs.Alone)
		e.check(t, set, funcs)
	}
	for i := range set.Rules {
		require.Equal(t, fmt.Sprint("R", i), R(i+1).String())
	}
	if !op("list", set.Rules...).has(mayAllocate) {
		dst := make([]R, 0, len(set.Rules))
		require.Zero(t, testing.AllocsPerRun(3, func() { funcs.agree(dst, events) }), "allocations")
	}
	if set.Pure { // the log of calls is not safe to share
		var group sync.WaitGroup
		for range setGoroutines {
			group.Go(func() { assert.True(t, funcs.agree(nil, events), "in concurrent use") })
		}
		group.Wait()
	}
}

func (e *event[R]) evaluator() *Evaluator {
	evaluator := NewEvaluator(e.row)
	evaluator.vars["low"], evaluator.vars["top"], evaluator.vars["ratio"] = plain(e.low), plain(e.top), e.ratio
	return evaluator
}

func (e *event[R]) tryEachRule(t *testing.T, set Set, alone []Predicate) {
	evaluator := e.evaluator()
	for i, rule := range set.Rules {
		calls = calls[:0]
		holds := alone[i](e.row, e.low, e.top, e.ratio)
		if set.Dialect == "" {
			if want, wantCalls := evaluator.Eval(rule); holds != want || !slices.Equal(calls, wantCalls) {
				t.Fatalf("alone, %s\ngot %v with calls %v, want %v with calls %v", e.describe(set, i), holds, calls, want, wantCalls)
			}
		}
		if e.calls = append(e.calls, calls...); len(e.matches) == 0 {
			e.firstCalls = e.calls
		}
		if holds {
			e.matches = append(e.matches, R(i+1))
		}
	}
}

func (e *event[R]) check(t *testing.T, set Set, funcs SetFuncs[R]) {
	const earlier = -1 // must stay in dst
	calls = calls[:0]
	all := funcs.All([]R{earlier}, e.row, e.low, e.top, e.ratio)
	for i := range set.Rules {
		if want := slices.Contains(e.matches, R(i+1)); slices.Contains(all, R(i+1)) != want {
			t.Fatalf("All: %s\ngot %v, want %v", e.describe(set, i), !want, want)
		}
	}
	require.Equal(t, append([]R{earlier}, e.matches...), all)
	require.True(t, slices.Equal(e.calls, calls), "All calls %v, want %v", calls, e.calls)

	calls = calls[:0]
	first, ok := funcs.First(e.row, e.low, e.top, e.ratio)
	require.Equal(t, e.first(), first)
	require.Equal(t, len(e.matches) > 0, ok)
	require.True(t, slices.Equal(e.firstCalls, calls), "First calls %v, want %v", calls, e.firstCalls)
}

func (e *event[R]) first() R {
	if len(e.matches) == 0 {
		return 0
	}
	return e.matches[0]
}

func (e *event[R]) describe(set Set, i int) string {
	return fmt.Sprintf("R%d: %s\nlow=%d top=%d ratio=%v row:%s", i, set.Rules[i], e.low, e.top, e.ratio, e.evaluator().describe(set.Rules[i]))
}

// agree reports whether First and All answer every event rightly.
func (f SetFuncs[R]) agree(dst []R, events []event[R]) bool {
	return !slices.ContainsFunc(events, func(e event[R]) bool {
		if len(calls) > 0 { // so a pure set never writes to the log
			calls = calls[:0]
		}
		first, _ := f.First(e.row, e.low, e.top, e.ratio)
		dst = f.All(dst[:0], e.row, e.low, e.top, e.ratio)
		return first != e.first() || !slices.Equal(dst, e.matches)
	})
}
