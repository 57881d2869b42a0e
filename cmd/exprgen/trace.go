package main

import (
	"fmt"
	"os"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/load"
)

// traceRules shows each stage of the rules that -trace names. What it prints is
// not promised, which is why the library does not offer it.
func (c *call) traceRules() int {
	patterns := c.operands
	if len(patterns) == 0 {
		patterns = []string{"."}
	}
	dir, _ := os.Getwd() // without it, file names are shown in full
	printer := &diag.Printer{Dir: dir}
	packages, err := load.Packages(load.Config{Tags: c.tags, GOOS: c.goos, GOARCH: c.goarch}, patterns)
	if err != nil {
		return c.report(printer, []diag.Diagnostic{{Problem: diag.Errorf(diag.Load, "%v", err)}})
	}

	var problems []diag.Diagnostic
	found := false
	for _, pkg := range packages {
		addSources(printer, pkg)
		problems = append(problems, pkg.Problems...)
		for _, variant := range pkg.Variants {
			text, more := compile.Trace(variant.Files, variant.Generates, c.trace)
			fmt.Print(text)
			problems, found = append(problems, more...), found || text != ""
		}
	}
	if !found {
		problem := diag.Errorf(diag.UnknownName, "no rule or rule set in these packages is named %s", c.trace).
			WithHint("-trace takes Rule, Type.Method, Set or Set.Rule")
		problems = append(problems, diag.Diagnostic{Problem: problem})
	}
	return c.report(printer, problems)
}
