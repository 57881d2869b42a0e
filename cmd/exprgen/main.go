// Exprgen compiles the rules in //exprgen:rule comments to Go predicates.
//
// Add this line to a package that has rules, and run go generate:
//
//	//go:generate go tool exprgen
//
// "exprgen help" lists the commands and flags.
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

	// Generated code may import this package. Importing it here makes go mod vendor
	// copy it along with the tool, before any output exists.
	_ "github.com/exprgen/exprgen/runtime/parsed"
	_ "github.com/exprgen/exprgen/runtime/text"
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
	return call.generate()
}

// version is unknown in a checkout, and where a replace directive points to one.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Replace == nil {
		return info.Main.Version
	}
	return "(devel)"
}

// fails reports whether the problems make the run fail.
func (c *call) fails(problems []diag.Diagnostic) bool {
	return diag.HasErrors(problems) || c.strict && len(problems) > 0
}

// report prints the problems and returns the exit status.
func (c *call) report(printer *diag.Printer, problems []diag.Diagnostic) int {
	render, w := printer.Text, io.Writer(os.Stderr)
	if c.json {
		render, w = printer.JSON, os.Stdout
	}
	if err := render(w, diag.Sorted(problems)); err != nil || c.fails(problems) {
		return exitProblems
	}
	return exitOK
}
