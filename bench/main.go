// Command bench measures generated predicates beside hand-written Go, expr and
// cel-go, after checking that all of them give the same answers.
//
//	go run -C bench . [-rounds N] [-json FILE] [-chart FILE.svg] [-table FILE.md] [NAME-REGEXP]
//
// A missed floor is printed but is not a failure, since a busy machine can cause one.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
)

//go:generate go tool exprgen

// groups lists every workload, one file to a group, in the order of the report.
var groups = [][]workload{
	filterWorkloads,
	numericWorkloads,
	everydayWorkloads,
	wordWorkloads,
	batchWorkloads,
	setWorkloads,
	columnWorkloads,
	dynamicWorkloads,
	dialectWorkloads,
	relWorkloads,
	patternWorkloads,
	textWorkloads,
	detectWorkloads,
	jsonWorkloads,
	sqlWorkloads,
	ruleSetWorkloads,
	ruleSetScaleWorkloads,
	generationWorkloads,
	editorWorkloads,
}

// defaultRounds gives each contender a fair chance of a quiet moment on a shared machine.
const defaultRounds = 25

func main() {
	rounds := flag.Int("rounds", defaultRounds, "keep each contender's best of `N` rounds")
	var out outputs
	flag.StringVar(&out.json, "json", "", "also write the results to `FILE`")
	flag.StringVar(&out.chart, "chart", "", "draw the ratios in `FILE.svg`")
	flag.StringVar(&out.table, "table", "", "replace the marked table of ratios in `FILE.md`, or print it if that is -")
	flag.Parse()
	if flag.NArg() > 1 || *rounds < 1 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(flag.Arg(0), *rounds, out); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(pattern string, rounds int, out outputs) error {
	if err := out.check(); err != nil {
		return err
	}
	workloads, err := matching(pattern)
	if err != nil {
		return err
	}
	r := newReport(rounds)
	fmt.Print(r.heading())
	for _, w := range workloads {
		res, err := w.measure(rounds)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		fmt.Print(res)
		r.Results = append(r.Results, res)
	}
	fmt.Print(r.misses())
	return out.save(r)
}

func matching(pattern string) ([]workload, error) {
	re, err := regexp.Compile(pattern)
	if err != nil {
		return nil, err
	}
	found := slices.DeleteFunc(slices.Concat(groups...), func(w workload) bool { return !re.MatchString(w.name) })
	if len(found) == 0 {
		return nil, errors.New("no workload matches " + pattern)
	}
	return found, nil
}
