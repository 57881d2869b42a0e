package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/driver"
	"github.com/exprgen/exprgen/internal/source/load"
	"github.com/exprgen/exprgen/internal/try"
)

// errReported stands for problems that have been printed.
var errReported = errors.New("reported")

// tryRule runs a rule of the current package on the rows of a file or of standard input.
func (c *call) tryRule() int {
	streams := try.Streams{Input: os.Stdin, InputName: "<stdin>", Results: os.Stdout, Problems: os.Stderr}
	if len(c.operands) > 1 && c.operands[1] != "-" {
		file, err := openRows(c.operands[1])
		if err != nil {
			return tryStatus(err)
		}
		defer file.Close()
		streams.Input, streams.InputName = file, file.Name()
	}

	surviveClosedPipes()
	ctx, stop := untilSignal()
	defer stop()
	err := c.filterRows(ctx, streams)
	if ctx.Err() != nil { // any error may be just an effect of this
		return exitProblems
	}
	return tryStatus(err)
}

func openRows(path string) (*os.File, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a directory; try reads a file of rows, and takes its rules from the working directory", path)
	}
	return os.Open(path)
}

// tryStatus prints an error, and returns the exit status for it.
func tryStatus(err error) int {
	if err == nil {
		return exitOK
	}
	if !errors.Is(err, errReported) {
		fmt.Fprintln(os.Stderr, "exprgen:", err)
	}
	if errors.As(err, new(try.ArgError)) {
		return exitUsage
	}
	return exitProblems
}

func (c *call) filterRows(ctx context.Context, streams try.Streams) error {
	target, err := c.findTarget(ctx)
	if err != nil {
		return err
	}
	args, err := target.Bind(c.args)
	if err != nil {
		return err
	}
	program, err := target.Build(ctx, c.explain)
	if err != nil {
		return err
	}
	defer program.RemoveFiles()
	badRows, err := program.Filter(ctx, args, streams)
	if err == nil && badRows > 0 {
		return errReported
	}
	return err
}

// findTarget compiles the current package, and prints its problems as check does.
func (c *call) findTarget(ctx context.Context) (*try.Target, error) {
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	packages, err := c.compileForHost(ctx, dir)
	if err = errors.Join(err, ctx.Err()); err != nil {
		return nil, err
	}
	printer := &diag.Printer{Dir: dir}
	var problems []diag.Diagnostic
	for _, pkg := range packages {
		addSources(printer, pkg.Package.Package)
		problems = slices.Concat(problems, pkg.Problems, pkg.Conflicts)
	}
	if c.report(printer, problems) != exitOK {
		return nil, errReported
	}
	target, problems := try.Find(packages, c.operands[0])
	if c.report(printer, problems) != exitOK {
		return nil, errReported
	}
	return target, nil
}

// compileForHost compiles the package in dir for this machine, whatever GOOS and GOARCH say.
func (c *call) compileForHost(ctx context.Context, dir string) ([]*driver.Package, error) {
	// A go command that is interrupted leaves its work directory behind, so it gets a
	// place that is removed here. The loader passes on this process's environment.
	const variable = "GOTMPDIR"
	usual := os.Getenv(variable)
	workDir, err := os.MkdirTemp(usual, "exprgen-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(workDir)
	if err := os.Setenv(variable, workDir); err != nil {
		return nil, err
	}
	defer os.Setenv(variable, usual)
	return driver.Compile(ctx, load.Config{Dir: dir, Tags: c.tags, GOOS: runtime.GOOS, GOARCH: runtime.GOARCH}, []string{"."})
}
