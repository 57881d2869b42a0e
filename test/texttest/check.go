package texttest

import (
	"fmt"
	"slices"
	"testing"
)

// Check compares a generated set, and each of its rules generated alone, with their meaning.
// It prints how many answers were true and false.
func Check[R ~int](seed uint64, shape Shape, events []Event, all func([]R, *Event) []R, first func(*Event) (R, bool), alone []func(*Event) bool) {
	rules, held := Rules(seed, shape), 0
	for _, event := range events {
		want, wantEnd := plainAll[R](rules, event)
		held += len(want)
		if e := event; !slices.Equal(all(nil, &e), want) || e.Swaps != wantEnd.Swaps {
			fmt.Printf("WRONG %sAll(%+q): want %v\n", shape.Name, fmt.Sprint(event), want)
		}
		if got, found := first(new(event)); found != (len(want) > 0) || found && got != want[0] {
			fmt.Printf("WRONG %sFirst(%+q): want the first of %v\n", shape.Name, fmt.Sprint(event), want)
		}
		for i, generated := range alone {
			if a, b := event, event; generated(&a) != rules[i].Holds(&b) || a.Swaps != b.Swaps {
				fmt.Printf("WRONG %s on %+q\n", rules[i].Text, fmt.Sprint(event))
			}
		}
	}
	dst, scratch := make([]R, 0, len(rules)), new(Event)
	if allocations := testing.AllocsPerRun(1, func() {
		for _, *scratch = range events {
			all(dst, scratch)
		}
	}); allocations > 0 {
		fmt.Printf("WRONG %sAll allocates %v times\n", shape.Name, allocations)
	}
	fmt.Printf("%s: %d true, %d false\n", shape.Name, held, len(events)*len(rules)-held)
}

// plainAll tries the rules in order on one copy of the event, which it also returns.
func plainAll[R ~int](rules []Rule, e Event) (holding []R, after Event) {
	for i, r := range rules {
		if r.Holds(&e) {
			holding = append(holding, R(i+1))
		}
	}
	return holding, e
}
