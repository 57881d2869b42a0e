package main

import (
	"cmp"
	"errors"
	"math"
	"os"
	"runtime"
	"time"
)

// minSample is how long a contender runs in a round, so that fast ones get warm caches too.
const minSample = 10 * time.Millisecond

// measure takes the contenders in turn in every round, so that noise falls on all alike.
func (w workload) measure(rounds int) (res result, err error) {
	dir, err := os.MkdirTemp("", "exprgen-bench")
	if err != nil {
		return result{}, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	contenders, err := w.setup(dir)
	if err != nil {
		return result{}, err
	}
	if err := w.agree(contenders); err != nil {
		return result{}, err
	}
	timings := convert(contenders, func(c *contender) timing {
		return timing{Name: c.name, Side: c.side, Nanos: math.Inf(1), Allocs: math.Inf(1)}
	})
	answers := make([]bool, w.rows())
	runtime.GC()
	for range min(rounds, cmp.Or(w.maxRounds, rounds)) {
		for i, c := range contenders {
			if err := timings[i].improve(c, answers); err != nil {
				return result{}, err
			}
		}
	}
	return newResult(w, timings), nil
}

// improve runs c for one round, and keeps in t the least that a pass has cost.
func (t *timing) improve(c contender, answers []bool) error {
	if c.gauge != nil {
		nanos, peakBytes, err := c.gauge()
		t.Nanos, t.PeakBytes = min(t.Nanos, nanos), min(cmp.Or(t.PeakBytes, peakBytes), peakBytes)
		return err
	}
	rows := float64(cmp.Or(c.size, len(answers)))
	for began := time.Now(); time.Since(began) < minSample; {
		before := mallocs()
		start := time.Now()
		if err := c.timed(answers); err != nil {
			return err
		}
		t.Nanos = min(t.Nanos, float64(time.Since(start))/rows)
		t.Allocs = min(t.Allocs, float64(mallocs()-before)/rows)
	}
	return nil
}

func mallocs() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.Mallocs
}
