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
)

const benchModule = "github.com/exprgen/exprgen/bench"

// A scratchSet is a module with one rule set, which is too much source to commit.
type scratchSet struct {
	dir, exprgen string
	source       string // of the Go file that names the rule file, set.expr
}

// atBothSizes sets up 10,000 rules against 1,000.
func atBothSizes(newSet func(dir string, rules int) (scratchSet, error), enter func(scratchSet) (contender, error)) func(string) ([]contender, error) {
	return func(dir string) (contenders []contender, err error) {
		for _, size := range []struct {
			rules int
			side  side
		}{{10_000, generated}, {1_000, smallerSet}} {
			set, err := newSet(filepath.Join(dir, strconv.Itoa(size.rules)), size.rules)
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

// newScratchSet writes a package, its rule file, and a program that checks and times the set.
func newScratchSet(dir, source, rules, program string) (scratchSet, error) {
	if err := os.MkdirAll(filepath.Join(dir, "cmd"), 0o755); err != nil {
		return scratchSet{}, err
	}
	if err := writeFiles(dir, map[string]string{"set.go": source, "set.expr": rules, "cmd/main.go": program}); err != nil {
		return scratchSet{}, err
	}
	if err := deriveModule(dir); err != nil {
		return scratchSet{}, err
	}
	exprgen, err := command(".", "go", "tool", "-n", "exprgen")
	return scratchSet{dir, exprgen, source}, err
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

// matcher builds the program that checks and times the set.
func (s scratchSet) matcher() (contender, error) {
	if _, err := command(s.dir, s.exprgen); err != nil {
		return contender{}, err
	}
	program := filepath.Join(s.dir, "match.exe")
	_, err := command(s.dir, "go", "build", "-o", program, "./cmd")
	return timedProgram(s.dir, program), err
}

// timedProgram is a program that prints its own nanoseconds.
func timedProgram(dir, program string, args ...string) contender {
	return contender{gauge: func() (nanos, peakBytes float64, err error) {
		nanos, err = figure(dir, program, args...)
		return nanos, 0, err
	}}
}

func (c contender) as(s side) contender {
	c.name, c.side = string(s), s
	return c
}

// builder generates and compiles the set.
func (s scratchSet) builder() (contender, error) {
	peak := filepath.Join(s.dir, "peak.exe")
	_, err := command(".", "go", "build", "-o", peak, "./internal/peak")
	return contender{gauge: func() (nanos, peakBytes float64, err error) {
		// A new comment keeps the package out of the build cache.
		if err := writeFiles(s.dir, map[string]string{"set.go": s.source + "\n// " + rand.Text() + "\n"}); err != nil {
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
		return float64(time.Since(start)), peakBytes, os.Remove(filepath.Join(s.dir, "set_exprgen.go"))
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
