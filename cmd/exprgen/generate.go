package main

import (
	"context"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/exprgen/exprgen"
)

// generate brings the output of packages up to date, or checks that it is.
func (c *call) generate() int {
	// A terminal's signals do not reach every process that the library starts, so
	// the first signal cancels the run, which stops them. A second ends this process.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)

	action := exprgen.Generate
	if c.command == "check" {
		action = exprgen.Check
	}
	config := exprgen.Config{Tags: strings.Split(c.tags, ","), GOOS: c.goos, GOARCH: c.goarch, Strict: c.strict}
	result, failure := action(ctx, config, c.operands...)

	write, w := result.WriteText, os.Stderr
	if c.json {
		write, w = result.WriteJSON, os.Stdout
	}
	if err := write(w); err != nil || failure != nil {
		return exitProblems
	}
	return exitOK
}
