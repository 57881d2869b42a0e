package routing

import (
	"fmt"
	"log"
	"math"
	"time"
)

const (
	timedEvents   = 1 << 16 // too many for a branch predictor to learn
	checkedEvents = 1 << 9  // checking tries every rule
	passes        = 3       // the first warms the caches
)

// PrintTime is the whole of a program that was built around a set of n rules.
// It checks the set's answers, and prints the least nanoseconds that an event took.
func PrintTime[R ~int](n int, all func([]R, *Event) []R) {
	events := Events(timedEvents)
	if err := Check(Rules(n), events[:checkedEvents], all); err != nil {
		log.Fatal(err)
	}
	dst, best := make([]R, 0, n), math.Inf(1)
	for range passes {
		start := time.Now()
		for i := range events {
			dst = all(dst[:0], &events[i])
		}
		best = min(best, float64(time.Since(start))/timedEvents)
	}
	fmt.Println(best)
}
