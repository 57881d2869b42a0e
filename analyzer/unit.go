package analyzer

import (
	"errors"
	"go/ast"
	"go/types"
	"path"
	"slices"
	"strconv"

	"golang.org/x/tools/go/analysis"

	"github.com/exprgen/exprgen/internal/output"
	"github.com/exprgen/exprgen/internal/source/directive"
)

// unit is a pass's package, type-checked again without exprgen's output.
// Declaring rules changes a types.Package, and the pass's own is shared with other analyzers.
type unit struct {
	directive.Package
	pass     *analysis.Pass
	named    map[string]*ast.File
	importer importer
}

func newUnit(pass *analysis.Pass) (*unit, error) {
	u := &unit{pass: pass, named: map[string]*ast.File{}, importer: newImporter(pass)}
	u.Package = directive.Package{Fset: pass.Fset, Source: map[*ast.File][]byte{}, Importer: u.importer, SkipRuleFiles: true}
	for _, file := range pass.Files {
		tokens := pass.Fset.File(file.FileStart)
		src, err := pass.ReadFile(tokens.Name())
		if err != nil {
			return nil, err
		}
		if len(src) != tokens.Size() {
			return nil, errors.New(tokens.Name() + " has changed since it was parsed")
		}
		if !output.IsOurs(tokens.Name(), src) {
			u.Files, u.Source[file], u.named[tokens.Name()] = append(u.Files, file), src, file
		}
	}
	u.typeCheck()
	return u, nil
}

func (u *unit) typeCheck() {
	u.Info = directive.NewInfo()
	config := types.Config{
		Importer:         u.importer,
		Sizes:            u.pass.TypesSizes,
		IgnoreFuncBodies: !slices.ContainsFunc(u.Files, directive.NeedsBodies),
		FakeImportC:      true,
		Error:            func(error) {}, // uses of the output are errors now
	}
	u.Types, _ = config.Check(u.pass.Pkg.Path(), u.Fset, u.Files, u.Info)
}

// importer offers only the packages that the Go files import directly. A driver
// may have loaded only a part of an indirect import.
type importer struct {
	packages map[string]*types.Package
	missed   map[string]bool // the last elements of the paths that it had to refuse
}

func newImporter(pass *analysis.Pass) importer {
	i := importer{map[string]*types.Package{}, map[string]bool{}}
	for _, file := range pass.Files {
		for _, spec := range file.Imports {
			importPath, err := strconv.Unquote(spec.Path.Value)
			if name := pass.TypesInfo.PkgNameOf(spec); err == nil && name != nil && name.Imported().Complete() {
				i.packages[importPath] = name.Imported()
			}
		}
	}
	return i
}

// Import implements types.Importer.
func (i importer) Import(importPath string) (*types.Package, error) {
	if pkg := i.packages[importPath]; pkg != nil {
		return pkg, nil
	}
	i.missed[path.Base(importPath)] = true
	return nil, errors.New("the Go code does not import it")
}
