package main

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"time"

	"github.com/exprgen/exprgen/bench/internal/routing"
)

var ruleSetScaleWorkloads = []workload{{
	name:      "ruleset/10000",
	about:     "all matches of 10,000 rules that share two fields against 1,000, for an event; it has ten times the matches too",
	floors:    map[side]float64{smallerSet: 1 / 6.0},
	external:  true,
	maxRounds: 10,
	setup:     atBothSizes(scratchSet.router),
}, {
	name:      "ruleset/10000-build",
	about:     "generating and compiling those 10,000 rules against 1,000",
	floors:    map[side]float64{smallerSet: 1 / 12.0},
	external:  true,
	maxRounds: 3,
	setup:     atBothSizes(scratchSet.builder),
}}

const benchModule = "github.com/exprgen/exprgen/bench"

const scratchPackage = `package scratch

import "github.com/exprgen/exprgen/bench/internal/routing"

//exprgen:file "routes.expr"

type Event = routing.Event
`

const scratchProgram = `package main

import (
	"github.com/exprgen/exprgen/bench/internal/routing"
	"github.com/exprgen/exprgen/bench/scratch"
)

func main() { routing.PrintTime(%d, scratch.RouteAll) }
`

// A scratchSet is a module with one rule set, which is too much source to commit.
type scratchSet struct {
	dir, exprgen string
}

func atBothSizes(enter func(scratchSet) (contender, error)) func(string) ([]contender, error) {
	return func(dir string) (contenders []contender, err error) {
		for _, size := range []struct {
			rules int
			side  side
		}{{routing.LargeSet, generated}, {routing.SmallSet, smallerSet}} {
			set, err := newScratchSet(filepath.Join(dir, strconv.Itoa(size.rules)), size.rules)
			if err != nil {
				return nil, err
			}
			c, err := enter(set)
			if err != nil {
				return nil, err
			}
			c.name, c.side = fmt.Sprint(size.rules, " rules"), size.side
			contenders = append(contenders, c)
		}
		return contenders, nil
	}
}

func newScratchSet(dir string, rules int) (scratchSet, error) {
	if err := os.MkdirAll(filepath.Join(dir, "cmd"), 0o755); err != nil {
		return scratchSet{}, err
	}
	if err := writeFiles(dir, map[string]string{
		"routes.go":   scratchPackage,
		"routes.expr": routing.RuleFile(routing.Rules(rules)),
		"cmd/main.go": fmt.Sprintf(scratchProgram, rules),
	}); err != nil {
		return scratchSet{}, err
	}
	if err := deriveModule(dir); err != nil {
		return scratchSet{}, err
	}
	exprgen, err := command(".", "go", "tool", "-n", "exprgen")
	return scratchSet{dir, exprgen}, err
}

// deriveModule makes dir a module with this one's dependencies, and a path that lets it import this one's internal packages.
func deriveModule(dir string) error {
	bench, dirErr := os.Getwd()
	mod, modErr := os.ReadFile("go.mod")
	sum, sumErr := os.ReadFile("go.sum")
	if err := errors.Join(dirErr, modErr, sumErr); err != nil {
		return err
	}
	if err := writeFiles(dir, map[string]string{"go.mod": string(mod), "go.sum": string(sum)}); err != nil {
		return err
	}
	_, err := command(dir, "go", "mod", "edit", "-module="+benchModule+"/scratch", "-require="+benchModule+"@v0.0.0",
		"-replace="+benchModule+"="+bench, "-replace="+path.Dir(benchModule)+"="+filepath.Dir(bench))
	return err
}

// router builds a program that checks and times the set.
func (s scratchSet) router() (contender, error) {
	if _, err := command(s.dir, s.exprgen); err != nil {
		return contender{}, err
	}
	program := filepath.Join(s.dir, "route.exe")
	_, err := command(s.dir, "go", "build", "-o", program, "./cmd")
	return contender{gauge: func() (nanos, peakBytes float64, err error) {
		nanos, err = figure(s.dir, program)
		return nanos, 0, err
	}}, err
}

// builder generates and compiles the set.
func (s scratchSet) builder() (contender, error) {
	peak := filepath.Join(s.dir, "peak.exe")
	_, err := command(".", "go", "build", "-o", peak, "./internal/peak")
	return contender{gauge: func() (nanos, peakBytes float64, err error) {
		// A new comment keeps the package out of the build cache.
		if err := writeFiles(s.dir, map[string]string{"routes.go": scratchPackage + "\n// " + rand.Text() + "\n"}); err != nil {
			return 0, 0, err
		}
		start := time.Now()
		for _, step := range [][]string{{s.exprgen}, {"go", "build", "."}} {
			used, err := figure(s.dir, peak, step...)
			if err != nil {
				return 0, 0, err
			}
			peakBytes = max(peakBytes, used)
		}
		return float64(time.Since(start)), peakBytes, os.Remove(filepath.Join(s.dir, "routes_exprgen.go"))
	}}, err
}

// figure runs a command that prints one number.
func figure(dir, name string, args ...string) (float64, error) {
	out, err := command(dir, name, args...)
	if err != nil {
		return 0, err
	}
	return strconv.ParseFloat(out, 64)
}
