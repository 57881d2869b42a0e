package main

import (
	"go/token"
	"os"
	"slices"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/load"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/rule"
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
	var problems []diag.Diagnostic
	for _, pkg := range packages {
		for path, text := range pkg.RuleFiles {
			printer.SetSource(path, text)
		}
		for path, text := range pkg.Overlaid {
			printer.SetSource(path, text)
		}
		problems = append(problems, c.update(pkg)...)
	}
	return c.report(printer, problems)
}

// update touches no file of a package that fails.
func (c *call) update(pkg *load.Package) []diag.Diagnostic {
	files, problems := compilePackage(pkg)
	if diag.HasErrors(problems) {
		return problems
	}
	plan, conflicts := output.NewPlan(pkg.Dir, files, pkg.Seen)
	problems = append(problems, conflicts...)
	switch {
	case c.command == "check":
		return append(problems, plan.Stale()...)
	case c.fails(problems):
		return problems
	}
	return append(problems, plan.Apply()...)
}

func compilePackage(pkg *load.Package) ([]output.File, []diag.Diagnostic) {
	var files []output.File
	problems := slices.Clone(pkg.Problems)
	for _, variant := range pkg.Variants {
		if !slices.ContainsFunc(variant.Files, variant.Generates) {
			continue
		}
		sources, more := compile.Package(variant.Files)
		problems = append(problems, more...)
		for i, source := range sources {
			if f := variant.Files[i]; variant.Generates(f) && f.HasOutput() {
				files = append(files, output.File{Origin: origin(f), Content: source})
			}
		}
	}
	return files, problems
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
