// Package load finds the packages that a command line names, type-checks those that have
// rules, and declares the rules in them.
//
// It goes in three stages. A survey skims the Go files for directives (survey.go). The go
// command then lists the packages that have some, with their imports (graph.go). Those
// packages, and any that import them, are type-checked from source (source.go); all others are
// read from export data (importer.go).
//
// It works on code in mid-edit. Earlier output is left out, as it may no longer compile, and
// type errors are ignored: what they touch has an invalid type, which is reported if a rule
// uses it.
package load

import (
	"cmp"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// Package is a directory that has directives or earlier output.
type Package struct {
	Dir   string
	Path  string // its import path
	Build *Build // the same for all packages of a run

	// Variants are the package itself and, if its tests have rules, the package
	// with its test files and the external test package.
	Variants []Variant

	// Seen holds the Go files whose rules are all known. It lacks those that
	// build constraints exclude.
	Seen map[string]bool

	// RuleFiles holds the decoded text that positions in a rule file refer to, by path.
	RuleFiles map[string][]byte

	// Overlaid holds the text of the Go files that an overlay replaces, by path.
	Overlaid map[string][]byte

	Problems []diag.Diagnostic

	expected   []string // the files of this build that have directives
	listErrors []string // what the go command said
}

// Variant is the files with rules in one types.Package.
type Variant struct {
	Files []*rule.File

	// ForTest means that only the test files are to be generated from here. The
	// others must compile without the declarations of tests.
	ForTest bool
}

// Generates reports whether the output of f comes from this variant.
func (v Variant) Generates(f *rule.File) bool { return v.ForTest == isTest(f.Path) }

func isTest(path string) bool { return strings.HasSuffix(path, "_test.go") }

// Packages loads what the patterns match. An error means that nothing can be
// generated.
func Packages(config Config, patterns []string) ([]*Package, error) {
	build, err := config.Resolve()
	if err != nil {
		return nil, err
	}
	found, err := build.survey(patterns)
	if err != nil || len(found.packages) == 0 {
		return nil, err
	}
	l := newLoader(build, found.packages)
	roots, err := l.listAll(found)
	if err != nil {
		return nil, err
	}
	l.declareAll(roots)
	return found.packages, l.fatal
}

// declareAll type-checks the targets among the roots, and declares their rules.
func (l *loader) declareAll(roots []*node) {
	for _, root := range roots {
		l.addVariant(root)
	}
	for _, pkg := range l.targets {
		pkg.Problems = append(pkg.Problems, l.build.Overlay.checkRuleFiles(pkg.RuleFiles)...)
		pkg.reportUnseen()
	}
}

// reportUnseen reports the files with directives that the go command has dropped, such as one
// with a malformed build constraint. They would otherwise look like files without rules.
func (p *Package) reportUnseen() {
	if diag.HasErrors(p.Problems) {
		return
	}
	for _, path := range p.expected {
		if !p.Seen[path] {
			cause := cmp.Or(append(p.listErrors, "go vet shows why")...)
			p.Problems = append(p.Problems, diag.Diagnostic{
				Pos:     diag.Top(path),
				Problem: diag.Errorf(diag.Load, "the go command cannot load this file: %s", cause),
			})
		}
	}
}
