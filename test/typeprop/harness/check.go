// Package harness runs inside the programs that package typeprop writes. It
// builds each trial's rows twice, gives one twin to the oracle and the other to a
// generated function, and reports where the two part ways.
package harness

import (
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"sync"
	"testing"
)

// Report is what a program prints, as JSON.
type Report struct {
	Pairs    int // of a rule and a row, however many forms were compared on them
	Held     int // the pairs in which the rule, or one of its set, held
	Calls    int
	Failures []string // at most one for a subject
	Clauses  map[int]Outcomes
}

// Run is the state of one program.
type Run struct {
	seed, subject uint64
	rows          int
	concurrent    bool
	given         any
	report        Report
}

// Main runs the checks and prints the report. The struct that given points to
// holds the further parameters and the global.
func Main(given any, checks []func(*Run)) {
	r := &Run{given: given, report: Report{Clauses: outcomes}}
	flag.Uint64Var(&r.seed, "seed", 1, "the seed of the rows")
	flag.IntVar(&r.rows, "rows", 100, "rows for each rule")
	flag.BoolVar(&r.concurrent, "concurrent", false, "share the rows between goroutines, for the race detector")
	flag.Parse()
	for _, check := range checks {
		r.subject++
		check(r)
	}
	if err := json.NewEncoder(os.Stdout).Encode(r.report); err != nil {
		log.Fatal(err)
	}
}

// Check compares every form of a subject with its oracle.
func Check[R any](r *Run, s *Subject[R]) {
	if r.concurrent && s.Mutates {
		return
	}
	for _, tr := range r.trials() {
		tr.withNil = tr.withNil && !s.ByValue
		expected := map[string]*trace{}
		for _, f := range s.forms() {
			if tr.withNil && !f.takesNil {
				continue
			}
			if expected[f.oracle] == nil {
				expected[f.oracle] = s.consultOracle(build[R](r, tr), f.oracle)
			}
			if problem, row := s.try(r, tr, f, expected[f.oracle]); problem != "" {
				before := build[R](r, tr).state()
				r.report.Failures = append(r.report.Failures, fmt.Sprintf("%s: %s\n%srow %d: %s\ngiven: %s",
					f.name, problem, s.Text, row, before[min(row, tr.size-1)], before[tr.size]))
				return
			}
		}
		r.tally(expected["first"])
	}
}

func (r *Run) tally(t *trace) {
	r.report.Pairs += len(t.answers)
	r.report.Calls += len(t.calls)
	for _, answer := range t.answers {
		r.report.Held += bit(answer != 0)
	}
}

func (s *Subject[R]) consultOracle(t *table[R], name string) *trace {
	startLog()
	want := &trace{}
	for _, row := range t.rows {
		want.answers = append(want.answers, s.oracle(name, row))
		endRow()
	}
	want.calls, want.callsAfter, want.state = calls, callsAfter, t.state()
	return want
}

// try runs one form, and returns its first difference from the oracle with the row that shows it.
func (s *Subject[R]) try(r *Run, tr trial, f form[R], want *trace) (problem string, row int) {
	defer func() {
		if cause := recover(); cause != nil {
			problem = fmt.Sprintf("panic on one of %d rows: %v", tr.size, cause)
		}
	}()
	t := build[R](r, tr)
	if r.concurrent {
		return tryConcurrently(t, f, want)
	}
	run, answers := f.prepare(t)
	startLog()
	run()
	got := &trace{answers: answers(), calls: calls, callsAfter: callsAfter, state: t.state()}
	if problem, row = want.differenceFrom(got, f.onlyTotal, s.Unordered); problem != "" {
		return problem, row
	}
	if Logging = false; !s.Allocates && !f.mayAllocate {
		// The average is rounded down, which hides a stray allocation by the Go runtime.
		if n := testing.AllocsPerRun(4, run); n > 0 {
			return fmt.Sprintf("%v allocations for %d rows", n, tr.size), 0
		}
	}
	return "", 0
}

func tryConcurrently[R any](t *table[R], f form[R], want *trace) (problem string, row int) {
	Logging = false
	var runs []func()
	var results []func() []int
	for range 3 {
		run, answers := f.prepare(t)
		runs, results = append(runs, run), append(results, answers)
	}
	var group sync.WaitGroup
	for _, run := range runs {
		group.Go(run)
	}
	group.Wait()
	for _, answers := range results {
		if problem, row = want.wrongAnswer(answers(), f.onlyTotal); problem != "" {
			break
		}
	}
	return problem, row
}
