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
	"github.com/exprgen/exprgen/internal/driver"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/load"
)

// finisher is the last step for a package whose rules have no errors. It is all that
// differs between Generate and Check. It returns the further problems that it meets.
type finisher func(pkg *driver.Package, strict bool) []diag.Diagnostic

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
		problems = append(problems, slices.Concat(pkg.Problems, pkg.Conflicts)...)
		if diag.HasErrors(pkg.Problems) {
			continue
		}
		problems = append(problems, finish(pkg, config.Strict)...)
		for _, f := range pkg.Files {
			result.Files = append(result.Files, File{Path: output.Path(f.Origin.Filename), Content: f.Content})
		}
	}
	slices.SortFunc(result.Files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	result.Diagnostics = toPublic(diag.Sorted(problems))
	return result, summarize(result.Diagnostics, config.Strict)
}

// compileAll compiles the packages, and makes config.Dir absolute.
func compileAll(ctx context.Context, config *Config, patterns []string) (_ []*driver.Package, err error) {
	if config.Dir, err = filepath.Abs(config.Dir); err != nil {
		return nil, err
	}
	if len(patterns) == 0 {
		patterns = []string{"."}
	}
	return driver.Compile(ctx, load.Config{
		Dir: config.Dir, Tags: strings.Join(config.Tags, ","), GOOS: config.GOOS, GOARCH: config.GOARCH,
	}, patterns)
}

// write is the finisher of Generate. It touches no file of a package that fails.
func write(pkg *driver.Package, strict bool) []diag.Diagnostic {
	if len(pkg.Conflicts) > 0 || strict && len(pkg.Problems) > 0 {
		return nil
	}
	return pkg.Plan.Apply()
}

// compare is the finisher of Check.
func compare(pkg *driver.Package, _ bool) []diag.Diagnostic { return pkg.Plan.Stale() }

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
