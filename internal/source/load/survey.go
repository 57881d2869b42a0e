package load

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/directive"
)

// surveyResult says what is worth loading. Loading a package compiles it, so it pays to leave
// out the packages and the tests that have nothing to do with exprgen.
type surveyResult struct {
	build    *Build
	named    []string // Go files that the caller means to be generated
	packages []*Package
	tests    bool     // a test file has directives or is earlier output
	imports  []string // packages that rules seem to name
}

// survey finds the directories that patterns match, and skims their Go files.
func (b *Build) survey(patterns []string) (*surveyResult, error) {
	matches, err := b.list(packages.NeedName|packages.NeedFiles|packages.NeedModule, false, b.wholePackages(patterns))
	if err != nil {
		return nil, err
	}
	if len(matches) == 0 {
		return nil, fmt.Errorf("no packages match %s", strings.Join(patterns, " "))
	}
	found := &surveyResult{build: b, named: b.namedFiles(patterns)}
	var errs []error
	for _, match := range matches {
		errs = append(errs, found.addPackage(match))
	}
	return found, errors.Join(errs...)
}

// wholePackages replaces a Go file by its directory, since the file's rules may
// use the rest of its package.
func (c Config) wholePackages(patterns []string) []string {
	patterns = slices.Clone(patterns)
	for i, path := range patterns {
		if !filepath.IsAbs(path) {
			path = filepath.Join(c.Dir, path)
		}
		if info, err := os.Stat(path); err == nil && !info.IsDir() && strings.HasSuffix(path, ".go") {
			patterns[i], _ = filepath.Abs(filepath.Dir(path))
		}
	}
	return patterns
}

// namedFiles returns the Go files among the patterns. It adds the file that go generate is
// running for, unless flags select another build, which may rightly exclude that file.
func (c Config) namedFiles(patterns []string) (files []string) {
	if c.Tags == "" && c.GOOS == "" && c.GOARCH == "" {
		patterns = append(slices.Clone(patterns), os.Getenv("GOFILE"))
	}
	for _, path := range patterns {
		if !filepath.IsAbs(path) {
			path, _ = filepath.Abs(filepath.Join(c.Dir, path))
		}
		if strings.HasSuffix(path, ".go") {
			files = append(files, path)
		}
	}
	return files
}

// checkExcluded is for a file with directives that build constraints exclude. It reports the
// file if the user named it, or if its output is still part of this build.
func (f *surveyResult) checkExcluded(path string, ignored []string) []diag.Diagnostic {
	generated := output.Path(path)
	content, _ := os.ReadFile(generated) // it may well not exist
	var problem diag.Problem
	switch {
	case slices.Contains(f.named, path):
		problem = diag.Errorf(diag.Load, "build constraints exclude this file, so its rules were not read").
			WithHint("go generate does not pass on its -tags; give them to exprgen, or set GOFLAGS=-tags=...")
	case output.IsOurs(generated, content) && !slices.Contains(ignored, generated):
		problem = diag.Errorf(diag.Stale, "%s is stale: it is part of this build, but this file is not", filepath.Base(generated)).
			WithHint("delete it, or run exprgen with the -tags, -goos or -goarch that include this file")
	default:
		return nil
	}
	return []diag.Diagnostic{{Pos: diag.Top(path), Problem: problem}}
}

func (f *surveyResult) addPackage(match *packages.Package) error {
	paths, err := f.build.Overlay.goFiles(match.Dir)
	switch {
	case len(paths) == 0 && len(match.Errors) > 0:
		return errors.New(match.Errors[0].Msg)
	case err != nil && !errors.Is(err, fs.ErrNotExist): // a directory may exist only in the overlay
		return err
	}
	pkg := &Package{
		Dir: match.Dir, Path: match.PkgPath, Build: f.build,
		Seen: map[string]bool{}, RuleFiles: map[string][]byte{}, Overlaid: map[string][]byte{},
	}
	relevant := f.build.unsaved != nil // an editor names only packages that it wants
	for _, path := range paths {
		pkg.Problems = append(pkg.Problems, f.build.Overlay.checkGoFile(path)...)
		hasDirectives, isOutput := f.addFile(pkg, path)
		if hasDirectives && !slices.Contains(match.IgnoredFiles, path) {
			pkg.expected = append(pkg.expected, path)
		} else if hasDirectives {
			pkg.Problems = append(pkg.Problems, f.checkExcluded(path, match.IgnoredFiles)...)
		}
		relevant = relevant || hasDirectives || isOutput
	}
	if !relevant && len(pkg.Problems) == 0 {
		return nil
	}
	if m := match.Module; m != nil && !m.Main {
		return fmt.Errorf("%s is in a dependency: generate it from its own module", match.PkgPath)
	}
	f.packages = append(f.packages, pkg)
	return nil
}

// addFile skims a file, and reports whether it has directives or is earlier output. A file
// that cannot be read is assumed to have directives.
func (f *surveyResult) addFile(pkg *Package, path string) (hasDirectives, isOutput bool) {
	src, err := f.build.readFile(path)
	isOverlaid := f.build.Overlay[path] != ""
	if isOverlaid {
		pkg.Overlaid[path] = src
	}
	switch {
	case err != nil:
		hasDirectives = isOverlaid || !errors.Is(err, fs.ErrNotExist)
	case output.IsOurs(path, src):
		isOutput = true
	default:
		var imports []string
		hasDirectives, imports = directive.Survey(filepath.Dir(path), src)
		f.imports = append(f.imports, imports...)
	}
	f.tests = f.tests || isTest(path) && (hasDirectives || isOutput)
	return hasDirectives, isOutput
}
