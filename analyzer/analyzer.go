// Package analyzer reports exprgen's diagnostics as a go/analysis pass.
//
// It checks the filters and rules that are written in Go files. A pass sees only
// a package and its imports, and drivers cache its results by them, so whatever
// depends on anything else is left to "exprgen check".
package analyzer

import (
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/directive"
)

// Analyzer reports errors and warnings alike. The Category of a diagnostic is
// its exprgen code, such as "unknown-name".
var Analyzer = &analysis.Analyzer{
	Name: "exprgen",
	Doc: `check exprgen filters and rules

Reports the errors and warnings in //exprgen:filter and //exprgen:rule directives.
Rule files, stale output and rules that name a package which the Go code does not
import are left to "exprgen check".`,
	Run:              run,
	RunDespiteErrors: true, // the code may call rules that are still to be generated
}

func run(pass *analysis.Pass) (any, error) {
	if !slices.ContainsFunc(pass.Files, directive.Mentioned) {
		return nil, nil
	}
	u, err := newUnit(pass)
	if err != nil {
		return nil, err
	}
	for _, d := range diag.Sorted(u.diagnose()) {
		u.report(d)
	}
	return nil, nil
}

// diagnose checks the package as the command does, and leaves out the problems that
// may only be due to what a pass cannot see.
func (u *unit) diagnose() []diag.Diagnostic {
	files, declared := directive.Declare(&u.Package)
	blind := findBlindSpots(u, declared)
	for _, f := range files {
		blind.dropUnseen(f)
	}
	return slices.DeleteFunc(append(declared, compile.Check(files)...), blind.mayBeFalseAlarm)
}
