package exprgen

import (
	"go/token"
	"slices"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/load"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/verdict"
)

// compiledPackage is a package whose output is known, but not written.
type compiledPackage struct {
	verdict.Package
	problems  []diag.Diagnostic // in its rules
	files     []output.File
	plan      *output.Plan      // the changes to make on disk; nil if the rules do not compile
	conflicts []diag.Diagnostic // files on disk that are in the way of the output
}

func compilePackage(loaded *load.Package) *compiledPackage {
	pkg := &compiledPackage{Package: verdict.Package{Package: loaded}, problems: slices.Clone(loaded.Problems)}
	for _, variant := range loaded.Variants {
		if slices.ContainsFunc(variant.Files, variant.Generates) {
			pkg.compileVariant(variant)
		}
	}
	if !diag.HasErrors(pkg.problems) {
		pkg.plan, pkg.conflicts = output.NewPlan(loaded.Dir, pkg.files, loaded.Seen)
		pkg.Changes = pkg.plan.Changes()
	}
	pkg.Failed = pkg.plan == nil || len(pkg.conflicts) > 0
	return pkg
}

// compileVariant compiles all the files of a variant, and keeps the output of those
// that are generated from it: a test variant also holds the package's other files.
func (pkg *compiledPackage) compileVariant(variant load.Variant) {
	result, problems := compile.Package(variant.Files)
	pkg.problems = append(pkg.problems, problems...)
	for i, source := range result.Sources {
		if f := variant.Files[i]; variant.Generates(f) && f.HasOutput() {
			pkg.files = append(pkg.files, output.File{Origin: origin(f), Content: source})
		}
	}
	for _, constant := range result.Constants {
		if variant.Generates(constant.File) {
			pkg.Constants = append(pkg.Constants, constant)
		}
	}
}

// origin returns where to report a problem with the output of f: at its first rule,
// or at its top if all its rules are in rule files.
func origin(f *rule.File) token.Position {
	for _, r := range f.Rules {
		if r.Pos.Filename == f.Path {
			return r.Pos
		}
	}
	return diag.Top(f.Path)
}

// write is the finisher of Generate. It touches no file of a package that fails.
func (pkg *compiledPackage) write(strict bool) []diag.Diagnostic {
	if len(pkg.conflicts) > 0 || strict && len(pkg.problems) > 0 {
		return nil
	}
	return pkg.plan.Apply()
}

// compare is the finisher of Check.
func (pkg *compiledPackage) compare(bool) []diag.Diagnostic { return pkg.plan.Stale() }
