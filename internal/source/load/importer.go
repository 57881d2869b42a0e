package load

import (
	"errors"
	"fmt"
	"go/types"
	"os"
	"runtime"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
)

var errCycle = errors.New("that would be an import cycle")

// importer resolves import paths for one package.
type importer struct {
	*loader
	from *node
}

// Import implements types.Importer.
func (i importer) Import(path string) (*types.Package, error) {
	if dependency, ok := i.from.Imports[path]; ok {
		return i.load(i.nodes[dependency.ID])
	}
	// Only a rule names this package, so the go command has not checked the import.
	n, err := i.find(path)
	switch {
	case err != nil:
		return nil, err
	case n.Name == "main":
		return nil, errors.New("it is a program")
	case !isVisible(path, i.from):
		return nil, errors.New("it is internal to another package")
	case i.reaches(n, i.from, map[*node]bool{}):
		return nil, errCycle
	}
	return i.load(n)
}

func (i importer) find(path string) (*node, error) {
	if n := i.nodes[fmt.Sprintf("%s [%s.test]", path, i.from.ForTest)]; n != nil {
		return n, nil
	}
	if i.nodes[path] == nil && isImportPath(path) {
		if _, err := i.list(false, []string{path}); err != nil {
			i.fatal = err
			return nil, err
		}
	}
	if i.nodes[path] == nil {
		return nil, errors.New("it is not the path of a Go package")
	}
	return i.nodes[path], nil
}

// isVisible applies Go's rule for internal directories.
func isVisible(path string, from *node) bool {
	end := strings.LastIndex("/"+path+"/", "/internal/")
	if end < 0 {
		return true
	}
	owner := from.PkgPath
	if owner == from.ForTest+"_test" {
		owner = from.ForTest
	}
	return end > 0 && strings.HasPrefix(owner+"/", path[:end])
}

// load returns the types of a package, which it builds the first time.
func (l *loader) load(n *node) (*types.Package, error) {
	if n.loading {
		return nil, errCycle
	}
	if n.types != nil || n.err != nil {
		return n.types, n.err
	}
	n.loading = true
	switch {
	case !n.fromSource:
		n.types, n.err = l.readExportData(n)
	case len(n.GoFiles) == 0 && len(n.Errors) > 0:
		n.err = errors.New(n.firstError())
	default:
		n.types, n.err = l.checkSource(n)
	}
	n.loading = false
	return n.types, n.err
}

func (l *loader) readExportData(n *node) (*types.Package, error) {
	if pkg := l.compiled[n.PkgPath]; pkg != nil && pkg.Complete() {
		return pkg, nil
	}
	pkg, err := l.decode(n)
	if err != nil && l.fatal == nil {
		l.fatal = fmt.Errorf("cannot read the compiled package %s: %w; if your Go toolchain is newer than %s, "+
			"upgrade exprgen and golang.org/x/tools, and build them with it", n.PkgPath, err, runtime.Version())
	}
	return pkg, err
}

func (l *loader) decode(n *node) (*types.Package, error) {
	file, err := os.Open(n.ExportFile)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()       // it was only read
	data, err := gcexportdata.NewReader(file) //nolint:staticcheck // before Go 1.28, export data comes in an archive
	if err != nil {
		return nil, err
	}
	return gcexportdata.Read(data, l.fset, l.compiled, n.PkgPath)
}
