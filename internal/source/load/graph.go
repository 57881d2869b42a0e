package load

import (
	gobuild "go/build"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/exprgen/exprgen/internal/source/rule"
)

// graphMode asks for the import graph and export data, but not for types. They
// are built here instead, so that a package's rules are declared before its
// importers are checked, and so that a later listing shares the same types.
const graphMode = packages.NeedName | packages.NeedFiles | packages.NeedImports |
	packages.NeedExportFile | packages.NeedForTest

type loader struct {
	build    *Build
	fset     *token.FileSet
	targets  map[string]*Package       // what is being generated, by directory
	nodes    map[string]*node          // by package ID
	compiled map[string]*types.Package // read from export data, by path
	fatal    error

	parsed   map[string]*parsedFile // by path, so that a session parses only what has changed
	replaced []*token.File          // earlier texts of those
	edited   map[string]bool        // the directories of Go files whose unsaved text differs from the disk
}

// node is a package in the import graph.
type node struct {
	*packages.Package
	fromSource bool // its export data is missing, or reflects earlier output
	loading    bool

	// Set once it is loaded.
	types *types.Package
	err   error
	rules []*rule.File

	declared []*rule.File // rules, even if a syntax error keeps them from being generated
}

func newLoader(build *Build, targets []*Package) *loader {
	l := &loader{
		build:    build,
		fset:     token.NewFileSet(),
		targets:  map[string]*Package{},
		parsed:   map[string]*parsedFile{},
		nodes:    map[string]*node{},
		compiled: map[string]*types.Package{"unsafe": types.Unsafe},
	}
	for _, target := range targets {
		l.targets[target.Dir] = target
	}
	return l
}

// listAll lists the targets together with the packages that their rules name.
func (l *loader) listAll(found *surveyResult) ([]*node, error) {
	var dirs []string
	for _, target := range found.packages {
		dirs = append(dirs, target.Dir)
	}
	named := slices.Compact(slices.Sorted(slices.Values(found.imports)))
	named = slices.DeleteFunc(named, func(path string) bool { return !isImportPath(path) })
	if !found.tests {
		return l.list(false, slices.Concat(dirs, named))
	}
	// Listed together, the named packages would have their tests compiled too.
	roots, err := l.list(true, dirs)
	named = slices.DeleteFunc(named, func(path string) bool { return l.nodes[path] != nil })
	if err == nil && len(named) > 0 {
		_, err = l.list(false, named)
	}
	return roots, err
}

// list adds packages and their dependencies to the graph.
func (l *loader) list(tests bool, patterns []string) ([]*node, error) {
	listed, err := l.build.list(graphMode, tests, patterns)
	roots := make([]*node, len(listed))
	for i, pkg := range listed {
		roots[i] = l.add(pkg)
	}
	return roots, err
}

func (l *loader) add(pkg *packages.Package) *node {
	if n, known := l.nodes[pkg.ID]; known {
		return n
	}
	n := &node{Package: pkg, fromSource: l.targets[pkg.Dir] != nil || l.edited[pkg.Dir] || pkg.ExportFile == "" && pkg.ID != "unsafe"}
	l.nodes[pkg.ID] = n
	for _, dependency := range pkg.Imports {
		n.fromSource = l.add(dependency).fromSource || n.fromSource
	}
	return n
}

// addVariant loads a listed package if it is a target or a target's tests, and adds it to the
// target's Variants if it has rules.
func (l *loader) addVariant(n *node) {
	target := l.targets[n.Dir]
	if target == nil {
		return
	}
	if len(n.Errors) > 0 {
		target.listErrors = append(target.listErrors, n.firstError())
	}
	if n.isTestMain() || len(n.GoFiles) == 0 {
		return
	}
	if _, err := l.load(n); err == nil && len(n.rules) > 0 {
		target.Variants = append(target.Variants, Variant{Files: n.rules, ForTest: n.ForTest != ""})
	}
}

// firstError returns what the go command said about n, on one line.
func (n *node) firstError() string { return strings.Join(strings.Fields(n.Errors[0].Msg), " ") }

// isTestMain reports whether n is the program that go test makes.
func (n *node) isTestMain() bool {
	return strings.HasSuffix(n.ID, ".test") && len(n.GoFiles) == 1 && filepath.Dir(n.GoFiles[0]) != n.Dir
}

// reaches reports whether n is or imports target, directly or not.
func (l *loader) reaches(n, target *node, visited map[*node]bool) bool {
	if n == target || visited[n] || !n.fromSource {
		return n == target
	}
	visited[n] = true
	for _, dependency := range n.Imports {
		if l.reaches(l.nodes[dependency.ID], target, visited) {
			return true
		}
	}
	return false
}

// isImportPath rules out what the go command would read as a pattern, a
// directory or a query.
func isImportPath(path string) bool {
	reserved := []string{"C", "all", "cmd", "main", "std", "tool", "work"}
	return !slices.Contains(reserved, path) && !gobuild.IsLocalImport(path) && !filepath.IsAbs(path) &&
		!strings.Contains(path, "...") && !strings.ContainsAny(path, "=@ \\\x00") && !strings.HasPrefix(path, "-")
}
