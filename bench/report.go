package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"runtime"
	"strings"
	"time"
)

type report struct {
	Go       string   `json:"go"`
	Platform string   `json:"platform"`
	CPUs     int      `json:"cpus"`
	Rounds   int      `json:"rounds"`
	Results  []result `json:"results"`
}

type result struct {
	Name  string `json:"name"`
	About string `json:"about"`
	// External results are for one run of a command, whose allocations are not counted.
	External bool `json:"external,omitempty"`
	// InBytes results have a size where others have nanoseconds.
	InBytes bool     `json:"inBytes,omitempty"`
	Timings []timing `json:"timings"`
	Ratios  []ratio  `json:"ratios"`
	// MaxAllocs is what exprgen may allocate for a row.
	MaxAllocs float64 `json:"maxAllocs,omitempty"`
	// IsFreeToAllocate results have no such limit.
	IsFreeToAllocate bool `json:"isFreeToAllocate,omitempty"`
}

// A timing is a contender's least cost for a row.
type timing struct {
	Name   string  `json:"name"`
	Side   side    `json:"side"`
	Nanos  float64 `json:"ns"`
	Allocs float64 `json:"allocs"`
	// PeakBytes is the memory of the largest process, where that is measured.
	PeakBytes float64 `json:"peakBytes,omitempty"`
}

// A ratio is exprgen's speed over that of a side's fastest contender.
type ratio struct {
	Against string  `json:"against"`
	Speedup float64 `json:"speedup"`
	Floor   float64 `json:"floor,omitempty"`
}

func newReport(rounds int) *report {
	return &report{Go: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH, CPUs: runtime.NumCPU(), Rounds: rounds}
}

func (r *report) heading() string {
	return fmt.Sprintf("%s %s, %d CPUs, best of %d rounds\n", r.Go, r.Platform, r.CPUs, r.Rounds)
}

func (r *report) save(file string) error {
	data, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(file, append(data, '\n'), 0o644)
}

func newResult(w workload, timings []timing) result {
	res := result{Name: w.name, About: w.about, External: w.external, InBytes: w.inBytes, IsFreeToAllocate: w.isFreeToAllocate, Timings: timings}
	if w.allocates {
		res.MaxAllocs = fastest(timings, handWritten).Allocs
	}
	ours := fastest(timings, generated)
	for i, t := range timings {
		if w.external {
			timings[i].Allocs = 0
		}
		if t.Side != generated && t.Name == fastest(timings, t.Side).Name {
			res.Ratios = append(res.Ratios, ratio{t.Name, t.Nanos / ours.Nanos, w.floors[t.Side]})
			if t.PeakBytes > 0 {
				res.Ratios = append(res.Ratios, ratio{t.Name + ", peak memory", t.PeakBytes / ours.PeakBytes, w.floors[t.Side]})
			}
		}
	}
	return res
}

func fastest(timings []timing, s side) timing {
	best := timing{Nanos: math.Inf(1)}
	for _, t := range timings {
		if t.Side == s && t.Nanos < best.Nanos {
			best = t
		}
	}
	return best
}

func (r result) String() string {
	lines := []string{"", r.Name + ": " + r.About}
	for _, t := range r.Timings {
		lines = append(lines, fmt.Sprintf("  %-20s %s", t.Name, r.cost(t)))
	}
	for _, x := range r.Ratios {
		lines = append(lines, fmt.Sprintf("  => %.2fx %s%s", x.Speedup, x.Against, verdict(x.Floor > 0, x.Speedup >= x.Floor, fmt.Sprintf("%.2fx", x.Floor))))
	}
	return strings.Join(lines, "\n") + "\n"
}

func (r result) cost(t timing) string {
	millis := t.Nanos / float64(time.Millisecond)
	switch {
	case r.InBytes:
		return fmt.Sprintf("%8.0f KB", t.Nanos/1e3)
	case !r.External:
		return fmt.Sprintf("%8.2f ns/row %6.2f allocs/row%s", t.Nanos, t.Allocs, verdict(t.Side == generated && !r.IsFreeToAllocate, t.Allocs <= r.MaxAllocs, fmt.Sprintf("%.3g", r.MaxAllocs)))
	case t.PeakBytes > 0:
		return fmt.Sprintf("%8.1f ms %6.0f MB", millis, t.PeakBytes/1e6)
	case millis < 1:
		return fmt.Sprintf("%8.2f ns", t.Nanos)
	default:
		return fmt.Sprintf("%8.1f ms", millis)
	}
}

// misses lists the floors that were missed, so that nobody has to search a long run for them.
func (r *report) misses() string {
	var b strings.Builder
	for _, res := range r.Results {
		for _, x := range res.Ratios {
			if x.Speedup < x.Floor {
				fmt.Fprintf(&b, "  %s: %.3fx %s, below %.2fx\n", res.Name, x.Speedup, x.Against, x.Floor)
			}
		}
		if ours := fastest(res.Timings, generated); ours.Allocs > res.MaxAllocs && !res.IsFreeToAllocate {
			fmt.Fprintf(&b, "  %s: %.3g allocs/row, above %.3g\n", res.Name, ours.Allocs, res.MaxAllocs)
		}
	}
	if b.Len() == 0 {
		return "\nEvery floor was met.\n"
	}
	return "\nMissed floors:\n" + b.String()
}

func verdict(applies, met bool, floor string) string {
	switch {
	case !applies:
		return ""
	case met:
		return " (floor " + floor + ": met)"
	default:
		return " (floor " + floor + ": MISSED)"
	}
}
