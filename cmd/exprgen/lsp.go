package main

import (
	"fmt"
	"os"

	"github.com/exprgen/exprgen/internal/lsp"
	"github.com/exprgen/exprgen/internal/source/load"
)

// serveEditor runs the language server until its client leaves.
func (c *call) serveEditor() int {
	ctx, stop := untilSignal()
	defer stop()
	if err := lsp.Serve(ctx, os.Stdin, os.Stdout, os.Stderr, load.Config{Tags: c.tags, GOOS: c.goos, GOARCH: c.goarch}); err != nil {
		fmt.Fprintln(os.Stderr, "exprgen:", err)
		return exitProblems
	}
	return exitOK
}
