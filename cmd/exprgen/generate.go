package main

import (
	"os"
	"strings"

	"github.com/exprgen/exprgen"
)

// generate brings the output of packages up to date, or checks that it is.
func (c *call) generate() int {
	ctx, stop := untilSignal()
	defer stop()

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
