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
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/load"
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
	case "try":
		return call.tryRule()
	case "lsp":
		return call.serveEditor()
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

// untilSignal returns a context that the first signal cancels. A terminal's signals do not
// reach every process that a run starts, but cancelling stops them. A later one ends this process.
func untilSignal() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), stopSignals()...)
	// Under go tool, one Ctrl-C arrives twice: from the terminal, and passed on by the go command.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })
	return ctx, stop
}

// addSources gives the printer the texts of a package that may differ from the disk.
func addSources(printer *diag.Printer, pkg *load.Package) {
	for _, sources := range []map[string][]byte{pkg.RuleFiles, pkg.Overlaid} {
		for path, text := range sources {
			printer.SetSource(path, text)
		}
	}
}

// report prints the problems of parse, try or -trace, and returns the exit status.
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
