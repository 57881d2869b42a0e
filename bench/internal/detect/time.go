package detect

import (
	"fmt"
	"log"
	"math"
	"testing"
	"time"
)

const (
	timedEvents   = 1 << 13 // 3 MB of text: too much for a branch predictor to learn
	checkedEvents = 1 << 8  // checking makes every test
	timeLimit     = 300 * time.Millisecond
)

// PrintTime is the whole of a program that was built around a set of n rules.
// It checks the set's answers, and prints the least nanoseconds that an event took.
func PrintTime[R ~int](n int, all func([]R, *Event) []R, mayAllocate bool) {
	events, dst := Events(timedEvents), make([]R, 0, n)
	if err := Check(Rules(n), events[:checkedEvents], all); err != nil {
		log.Fatal(err)
	}
	pass := func() {
		for i := range events {
			dst = all(dst[:0], &events[i])
		}
	}
	if !mayAllocate && testing.AllocsPerRun(1, pass) > 0 {
		log.Fatal("the set allocates")
	}
	best := math.Inf(1)
	for first := time.Now(); time.Since(first) < timeLimit; {
		start := time.Now()
		pass()
		best = min(best, float64(time.Since(start))/timedEvents)
	}
	fmt.Println(best)
}
