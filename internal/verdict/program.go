package verdict

import (
	"context"
	_ "embed" // for the source of package probe
	"fmt"
	"go/types"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/verdict/probe"
)

//go:embed probe/probe.go
var probeSource []byte

const (
	// programDir exists only in the overlay. It lies in the directory of the rules,
	// so that it can import what they can: internal and vendored packages too.
	programDir = "exprgen_probe"

	// joinedFile is added to the user's package. Its name sorts last, so that the
	// package's own init functions, which may fill a table of names, come first.
	joinedFile = "zzz_exprgen_probe"
)

// build compiles the program for trials of one site, and returns a question for each.
//
// The program does its work in an init function, which ends the process. If it
// needs only types of other packages, that function is in a main package of its own,
// and the user's package is neither compiled nor run. Otherwise the function joins
// the user's package, where unexported types and those of tests have a name.
func build(ctx context.Context, tool *goTool, trials []*trial) (executable string, questions []probe.Question, err error) {
	site := trials[0].site
	source, questions := initSource(site, trials)
	inPackage := func(name string) []byte { return []byte("package " + name + "\n" + source) }
	mainFile, mainPath := filepath.Join(site.Dir, programDir, "main.go"), path.Join(site.Path, programDir)
	files := map[string][]byte{filepath.Join(site.Dir, programDir, "probe", "probe.go"): probeSource}

	command, target := []string{"build"}, site.Path
	switch {
	case !slices.ContainsFunc(trials, (*trial).needsSite):
		files[mainFile] = append(inPackage("main"), "func main() {}\n"...)
		target = mainPath
	case site.isTest:
		files[filepath.Join(site.Dir, joinedFile+"_test.go")] = inPackage(site.types.Name())
		command = []string{"test", "-c", "-vet=off"}
	case site.types.Name() == "main":
		files[filepath.Join(site.Dir, joinedFile+".go")] = inPackage("main")
	default:
		files[filepath.Join(site.Dir, joinedFile+".go")] = inPackage(site.types.Name())
		files[mainFile] = fmt.Appendf(nil, "package main\nimport _ %q\nfunc main() {}\n", site.Path)
		target = mainPath
	}

	dir, err := os.MkdirTemp(tool.tempDir, "program")
	if err != nil {
		return "", nil, err
	}
	executable = filepath.Join(dir, "probe.exe") // Windows needs the ending, and others do not mind
	if _, err := tool.invoke(ctx, files, command, "-o", executable, target); err != nil {
		return "", nil, fmt.Errorf("the program that tries it does not build: %w", err)
	}
	return executable, questions, nil
}

// initSource returns a Go file, less its package clause, that calls probe.Run. It
// names only types and methods: the constants are data, in the questions.
func initSource(site site, trials []*trial) (source string, questions []probe.Question) {
	// These names must differ from all that the user's package declares.
	importNames := map[string]string{path.Join(site.Path, programDir, "probe"): "exprgen_probe"}
	qualify := func(pkg *types.Package) string {
		if pkg == site.types {
			return ""
		}
		if importNames[pkg.Path()] == "" {
			importNames[pkg.Path()] = fmt.Sprint("exprgen_import", len(importNames))
		}
		return importNames[pkg.Path()]
	}
	var methods []string
	for _, t := range trials {
		method := fmt.Sprintf("func() exprgen_probe.Method { var v %s; return v.%s },\n", types.TypeString(t.Type, qualify), t.Method)
		if !slices.Contains(methods, method) {
			methods = append(methods, method)
		}
		questions = append(questions, probe.Question{Method: slices.Index(methods, method), Input: []byte(t.Input)})
	}
	var imports []string
	for _, importPath := range slices.Sorted(maps.Keys(importNames)) {
		imports = append(imports, fmt.Sprintf("import %s %q\n", importNames[importPath], importPath))
	}
	return strings.Join(imports, "") + "func init() {\nexprgen_probe.Run(\n" + strings.Join(methods, "") + ")\n}\n", questions
}

// needsSite reports whether the name of the type refers to the package of the rule.
func (t *trial) needsSite() bool { return slices.ContainsFunc(packagesOf(t.Type), t.site.includes) }

// includes reports whether pkg is the site, or the package that it is the external test of.
func (s site) includes(pkg *types.Package) bool { return pkg == s.types || pkg.Path() == s.Path }

// packagesOf returns the packages that the name of a type refers to. A generic type can have several.
func packagesOf(t types.Type) (packages []*types.Package) {
	types.TypeString(t, func(pkg *types.Package) string {
		packages = append(packages, pkg)
		return ""
	})
	return packages
}

// withoutNeedlessAlias returns the type behind an alias, if every package can name
// it. The package of the alias then need not be built.
func withoutNeedlessAlias(t types.Type) types.Type {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || !named.Obj().Exported() || named.TypeArgs().Len() > 0 ||
		slices.Contains(strings.Split(named.Obj().Pkg().Path(), "/"), "internal") {
		return t
	}
	return named
}
