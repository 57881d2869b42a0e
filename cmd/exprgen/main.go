// Exprgen compiles the rules in //exprgen:rule comments to Go predicates.
//
// Add this line to a package that has rules, and run go generate:
//
//	//go:generate go tool exprgen
//
// "exprgen help" lists the commands and flags. To do the same from Go, call
// package [github.com/exprgen/exprgen].
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/exprgen/exprgen/internal/diag"
)

// Exit statuses.
const (
	exitOK       = 0
	exitProblems = 1
	exitUsage    = 2
)

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	call, err := parseArgs(args)
	if errors.Is(err, flag.ErrHelp) {
		call.command = "help"
	} else if err != nil {
		fmt.Fprintf(os.Stderr, "exprgen: %v\nRun 'exprgen help' for usage.\n", err)
		return exitUsage
	}
	switch call.command {
	case "help":
		fmt.Print(usage)
		return exitOK
	case "version":
		fmt.Println("exprgen", version(), runtime.Version())
		return exitOK
	case "parse":
		return call.parse()
	}
	if call.trace != "" {
		return call.traceRules()
	}
	return call.generate()
}

// version returns the module's version. A build from a checkout, directly or through
// a replace directive, may have none.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Replace == nil {
		return info.Main.Version
	}
	return "(devel)"
}

// report prints the problems of parse or -trace, and returns the exit status.
func (c *call) report(printer *diag.Printer, problems []diag.Diagnostic) int {
	render, w := printer.Text, io.Writer(os.Stderr)
	if c.json {
		render, w = printer.JSON, os.Stdout
	}
	failed := diag.HasErrors(problems) || c.strict && len(problems) > 0
	if err := render(w, diag.Sorted(problems)); err != nil || failed {
		return exitProblems
	}
	return exitOK
}
