package verdict

import (
	"context"
	_ "embed" // for the source of package probe
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/verdict/probe"
	"github.com/exprgen/exprgen/internal/verdict/throwaway"
)

//go:embed probe/probe.go
var probeSource []byte

// programName is the stem of the names that the program adds to the user's module.
const programName = "exprgen_probe"

// build compiles the program for trials of one site, and returns a question for each.
// If it needs only types of other packages, the user's package is neither compiled nor run.
func build(ctx context.Context, tool *throwaway.Tool, trials []*trial) (executable string, questions []probe.Question, err error) {
	program := throwaway.Program{
		Site:       trials[0].site,
		Name:       programName,
		Library:    map[string][]byte{"probe.go": probeSource},
		Standalone: !slices.ContainsFunc(trials, (*trial).needsSite),
	}
	program.Source, questions = initSource(program.LibraryPath(), trials)
	if executable, err = tool.Build(ctx, program); err != nil {
		return "", nil, fmt.Errorf("the program that tries it does not build: %w", err)
	}
	return executable, questions, nil
}

// initSource returns a Go file, less its package clause, that calls probe.Run. It
// names only types and methods: the constants are data, in the questions.
func initSource(probePath string, trials []*trial) (source string, questions []probe.Question) {
	// These names must differ from all that the user's package declares.
	importNames := map[string]string{probePath: "exprgen_probe"}
	qualify := func(pkg *types.Package) string {
		if pkg == trials[0].site.Types {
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
func (t *trial) needsSite() bool { return slices.ContainsFunc(packagesOf(t.Type), t.site.Includes) }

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
