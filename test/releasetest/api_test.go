package releasetest

import (
	"flag"
	"fmt"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"
)

var update = flag.Bool("update", false, "rewrite api.txt")

func TestAPI(t *testing.T) {
	var lines []string
	for _, pkg := range publicPackages(t) {
		for _, name := range pkg.Scope().Names() {
			for _, feature := range features(pkg.Scope().Lookup(name)) {
				lines = append(lines, strings.TrimPrefix(pkg.Path(), project+"/")+": "+feature+"\n")
			}
		}
	}
	slices.Sort(lines)
	path, got := filepath.Join(checkout, "api.txt"), strings.Join(lines, "")
	if *update {
		write(t, path, got)
	}
	require.Equal(t, strings.ReplaceAll(read(t, path), "\r\n", "\n"), got,
		"lines may be added, with go test ./test/releasetest -run API -update, but never changed or removed")
}

// publicPackages returns those that users can import, less the examples and the packages that only test.
func publicPackages(t *testing.T) (public []*types.Package) {
	all, err := packages.Load(&packages.Config{Dir: checkout, Mode: packages.NeedName | packages.NeedFiles}, "./...")
	require.NoError(t, err)
	var paths []string
	for _, pkg := range all {
		folders := strings.Split(pkg.PkgPath, "/")
		if pkg.Name == "main" || slices.Contains(folders, "internal") || slices.Contains(folders, "examples") || slices.Contains(folders, "test") {
			continue
		}
		paths = append(paths, pkg.PkgPath)
		for _, file := range pkg.GoFiles {
			read(t, file) // so that go test does not reuse its result after an edit
		}
	}
	loaded, err := packages.Load(&packages.Config{Dir: checkout, Mode: packages.NeedName | packages.NeedTypes}, paths...)
	require.NoError(t, err)
	for _, pkg := range loaded {
		require.Empty(t, pkg.Errors)
		public = append(public, pkg.Types)
	}
	return public
}

// features returns a line for each thing about object that a caller can depend on.
func features(object types.Object) []string {
	if !object.Exported() {
		return nil
	}
	switch object := object.(type) {
	case *types.Const:
		return []string{declaration(object) + " = " + object.Val().ExactString()}
	case *types.TypeName:
		return typeFeatures(object)
	}
	return []string{declaration(object)}
}

func typeFeatures(name *types.TypeName) (lines []string) {
	if structure, ok := name.Type().Underlying().(*types.Struct); ok {
		head := "type " + types.TypeString(name.Type(), qualifier(name)) + " struct"
		lines = append(lines, head)
		for i := range structure.NumFields() {
			if field := structure.Field(i); field.Exported() {
				lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s, %s %s", head, declaration(field), structure.Tag(i))))
			}
		}
	} else {
		lines = append(lines, declaration(name))
	}
	for method := range types.NewMethodSet(types.NewPointer(name.Type())).Methods() {
		lines = append(lines, features(method.Obj())...)
	}
	return lines
}

func declaration(object types.Object) string { return types.ObjectString(object, qualifier(object)) }

func qualifier(from types.Object) types.Qualifier {
	return func(pkg *types.Package) string {
		if pkg == from.Pkg() {
			return ""
		}
		return pkg.Name()
	}
}
