package main

import (
	"context"
	"go/token"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/load"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/verdict"
)

// generate brings the output of packages up to date, or checks that it is.
func (c *call) generate() int {
	patterns := c.operands
	if len(patterns) == 0 {
		patterns = []string{"."}
	}
	dir, _ := os.Getwd() // without it, file names are shown in full
	printer := &diag.Printer{Dir: dir}
	packages, err := load.Packages(c.build, patterns)
	if err != nil {
		return c.report(printer, []diag.Diagnostic{{Problem: diag.Errorf(diag.Load, "%v", err)}})
	}
	// All are compiled before any is written: checking the constants of one package
	// can take the output of another.
	var compiled []*compiledPackage
	for _, pkg := range packages {
		for path, text := range pkg.RuleFiles {
			printer.SetSource(path, text)
		}
		for path, text := range pkg.Overlaid {
			printer.SetSource(path, text)
		}
		compiled = append(compiled, compilePackage(pkg))
	}
	if err := checkConstants(compiled); err != nil {
		return c.report(printer, []diag.Diagnostic{{Problem: diag.Errorf(diag.Load, "%v", err)}})
	}
	var problems []diag.Diagnostic
	for _, pkg := range compiled {
		problems = append(problems, c.update(pkg)...)
	}
	return c.report(printer, problems)
}

// compiledPackage is a package whose output is known, but not written.
type compiledPackage struct {
	verdict.Package
	problems  []diag.Diagnostic // of its rules
	plan      *output.Plan      // nil if the rules do not compile
	conflicts []diag.Diagnostic // of its output with what is on disk
}

func compilePackage(loaded *load.Package) *compiledPackage {
	pkg := &compiledPackage{Package: verdict.Package{Package: loaded}, problems: slices.Clone(loaded.Problems)}
	var files []output.File
	for _, variant := range loaded.Variants {
		if !slices.ContainsFunc(variant.Files, variant.Generates) {
			continue
		}
		result, problems := compile.Package(variant.Files)
		pkg.problems = append(pkg.problems, problems...)
		for i, source := range result.Sources {
			if f := variant.Files[i]; variant.Generates(f) && f.HasOutput() {
				files = append(files, output.File{Origin: origin(f), Content: source})
			}
		}
		for _, constant := range result.Constants {
			if variant.Generates(constant.File) {
				pkg.Constants = append(pkg.Constants, constant)
			}
		}
	}
	if !diag.HasErrors(pkg.problems) {
		pkg.plan, pkg.conflicts = output.NewPlan(loaded.Dir, files, loaded.Seen)
		pkg.Changes = pkg.plan.Changes()
	}
	pkg.Failed = pkg.plan == nil || len(pkg.conflicts) > 0
	return pkg
}

// checkConstants adds the verdicts to the packages' problems. It fails if it is interrupted.
func checkConstants(compiled []*compiledPackage) error {
	// A terminal's signals do not reach the processes that verdict starts.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	packages := make([]verdict.Package, len(compiled))
	for i, pkg := range compiled {
		packages[i] = pkg.Package
	}
	for i, problems := range verdict.Check(ctx, packages) {
		compiled[i].problems = append(compiled[i].problems, problems...)
	}
	return context.Cause(ctx)
}

// update touches no file of a package that fails.
func (c *call) update(pkg *compiledPackage) []diag.Diagnostic {
	problems := slices.Concat(pkg.problems, pkg.conflicts)
	switch {
	case diag.HasErrors(pkg.problems):
		return problems
	case c.command == "check":
		return append(problems, pkg.plan.Stale()...)
	case c.fails(problems):
		return problems
	}
	return append(problems, pkg.plan.Apply()...)
}

// origin is a place in the Go file itself, whose rules may all be in rule files.
func origin(f *rule.File) token.Position {
	for _, r := range f.Rules {
		if r.Pos.Filename == f.Path {
			return r.Pos
		}
	}
	return diag.Top(f.Path)
}
