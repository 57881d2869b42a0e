package driver

import (
	"slices"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/load"
	"github.com/exprgen/exprgen/internal/verdict"
)

// Package is a package whose output is known, but not written.
type Package struct {
	verdict.Package
	Problems  []diag.Diagnostic // in its rules
	Files     []output.File
	Plan      *output.Plan      // the changes to make on disk; nil if the rules do not compile
	Conflicts []diag.Diagnostic // files on disk that are in the way of the output
}

func compilePackage(loaded *load.Package) *Package {
	pkg := &Package{Package: verdict.Package{Package: loaded}, Problems: slices.Clone(loaded.Problems)}
	for _, variant := range loaded.Variants {
		if slices.ContainsFunc(variant.Files, variant.Generates) {
			pkg.compileVariant(variant)
		}
	}
	if !diag.HasErrors(pkg.Problems) {
		pkg.Plan, pkg.Conflicts = output.NewPlan(loaded.Dir, pkg.Files, loaded.Seen)
		pkg.Changes = pkg.Plan.Changes()
	}
	pkg.Failed = pkg.Plan == nil || len(pkg.Conflicts) > 0
	return pkg
}

// compileVariant compiles all the files of a variant, and keeps the output of those
// that are generated from it: a test variant also holds the package's other files.
func (pkg *Package) compileVariant(variant load.Variant) {
	result, problems := compile.Package(variant.Files)
	pkg.Problems = append(pkg.Problems, problems...)
	for i, source := range result.Sources {
		if f := variant.Files[i]; variant.Generates(f) && f.HasOutput() {
			pkg.Files = append(pkg.Files, output.File{Origin: f.Origin(), Content: source})
		}
	}
	for _, constant := range result.Constants {
		if variant.Generates(constant.File) {
			pkg.Constants = append(pkg.Constants, constant)
		}
	}
}
