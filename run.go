package exprgen

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/load"
	"github.com/exprgen/exprgen/internal/verdict"
)

// finisher is the last step for a package whose rules have no errors. It is all that
// differs between Generate and Check. It returns the further problems that it meets.
type finisher func(pkg *compiledPackage, strict bool) []diag.Diagnostic

// run compiles the packages, and then finishes each one that has no errors.
func run(ctx context.Context, config Config, patterns []string, finish finisher) (Result, error) {
	packages, err := compileAll(ctx, &config, patterns)
	result := Result{dir: config.Dir, sources: map[string][]byte{}}
	if ctx.Err() != nil { // any other failure may be just an effect of this
		result.Diagnostics = loadFailure(context.Cause(ctx))
		return result, ctx.Err()
	}
	if err != nil {
		result.Diagnostics = loadFailure(err)
		return result, err
	}

	var problems []diag.Diagnostic
	for _, pkg := range packages {
		maps.Copy(result.sources, pkg.RuleFiles)
		maps.Copy(result.sources, pkg.Overlaid)
		problems = append(problems, slices.Concat(pkg.problems, pkg.conflicts)...)
		if diag.HasErrors(pkg.problems) {
			continue
		}
		problems = append(problems, finish(pkg, config.Strict)...)
		for _, f := range pkg.files {
			result.Files = append(result.Files, File{Path: output.Path(f.Origin.Filename), Content: f.Content})
		}
	}
	slices.SortFunc(result.Files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	result.Diagnostics = toPublic(diag.Sorted(problems))
	return result, summarize(result.Diagnostics, config.Strict)
}

// compileAll loads and compiles the packages, and checks their constants. It writes
// nothing, because checking the constants of one package can need the new output of
// another. It makes config.Dir absolute.
func compileAll(ctx context.Context, config *Config, patterns []string) (_ []*compiledPackage, err error) {
	if config.Dir, err = filepath.Abs(config.Dir); err != nil {
		return nil, err
	}
	if len(patterns) == 0 {
		patterns = []string{"."}
	}
	loaded, err := load.Packages(load.Config{
		Context: ctx, Dir: config.Dir, Tags: strings.Join(config.Tags, ","), GOOS: config.GOOS, GOARCH: config.GOARCH,
	}, patterns)
	if err != nil {
		return nil, err
	}
	packages, pending := make([]*compiledPackage, len(loaded)), make([]verdict.Package, len(loaded))
	for i, pkg := range loaded {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		packages[i] = compilePackage(pkg)
		pending[i] = packages[i].Package
	}
	for i, problems := range verdict.Check(ctx, pending) {
		packages[i].problems = append(packages[i].problems, problems...)
	}
	return packages, nil
}

// loadFailure is the only diagnostic of a run that could not look at any package.
func loadFailure(err error) []Diagnostic {
	return toPublic([]diag.Diagnostic{{Problem: diag.Errorf(diag.Load, "%v", err)}})
}

// summarize returns an error that quotes the first diagnostic which fails the run
// and counts the others, or nil if there is none.
func summarize(list []Diagnostic, strict bool) error {
	failing := slices.DeleteFunc(slices.Clone(list), func(d Diagnostic) bool { return d.Severity != SeverityError && !strict })
	if len(failing) == 0 {
		return nil
	}
	text := failing[0].Message
	if pos := failing[0].Pos; pos.IsValid() {
		text = pos.String() + ": " + text
	}
	if len(failing) > 1 {
		text += fmt.Sprintf(" (and %d more)", len(failing)-1)
	}
	return errors.New(text)
}
