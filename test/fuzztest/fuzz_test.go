package fuzztest

import (
	_ "embed"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/directive"
	"github.com/exprgen/exprgen/test/gentest"
)

//go:embed testdata/row.go.txt
var declarations string

const header = `package p

import ("database/sql"; "encoding/json"; "math/big"; "net/netip"; "time")

`

var dialects = []string{"", "", "milvus", "genji", "rel"}

// FuzzOutputCompiles checks that whatever type-checks gives Go that compiles.
// Its input picks the forms of a grammar, so that most rules do type-check.
func FuzzOutputCompiles(f *testing.F) {
	for _, seed := range seeds(40) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		_, comment := deriveRule(input)
		generate(t, comment)
	})
}

// FuzzDirectives checks the same of any text among the comments and declarations of a Go file.
func FuzzDirectives(f *testing.F) {
	for _, seed := range seeds(20) {
		_, comment := deriveRule(seed)
		f.Add(comment)
	}
	f.Add("// Doc.\n//\n//exprgen:allow hidden-name, always-true\n//exprgen:rule (r *Row) M(I int) batch: I > 1\n// or I < 0")
	f.Add("//exprgen:import q \"net/url\"\n//exprgen:rule F(u *q.URL, b Box[time.Duration], f func(int) bool): f(1) and u.Host == ''")
	f.Add("const (\n//exprgen:rule F(r Row) milvus columns\na = `I > 1` + b\nb = \" and\\tOk\"\n)")
	f.Add("//exprgen:rule F(m map[string]any, len, runtime int) genji explain: a.b > len")
	f.Add("//exprgen:rule F(r struct{ A [2]*int `json:\"a\"` }, _ chan<- int) rel: def x = a def output = x > 1")
	f.Add("// contains Str\n// or Str endsWith any Strs\n//exprgen:rule F(r *Row) explain: let x = Ok ? PS : Bytes; x not icontains all (Strs)")
	f.Add("//exprgen:filter Row\nconst c = `I > 1`\n// exprgen:Rule F(\n/*exprgen:file \"a.expr\" */")
	f.Fuzz(func(t *testing.T, text string) { generate(t, text) })
}

// A grammar whose rules were all refused would test nothing.
func TestMostDerivedRulesTypeCheck(t *testing.T) {
	tried, accepted := map[string]int{}, map[string]int{}
	for _, seed := range seeds(gentest.Size(150, 400)) {
		dialect, comment := deriveRule(seed)
		tried[dialect]++
		if generate(t, comment) {
			accepted[dialect]++
		}
	}
	for dialect := range grammars {
		assert.Greater(t, accepted[dialect], tried[dialect]/2, "dialect %q", dialect)
	}
}

func seeds(count int) [][]byte {
	random := rand.NewChaCha8([32]byte{})
	all := make([][]byte, count)
	for i := range all {
		all[i] = make([]byte, 8+i%24)
		_, _ = random.Read(all[i])
	}
	return all
}

func deriveRule(input choices) (dialect, comment string) {
	dialect = input.among(dialects)
	derive := func(kind string) string { return grammars[dialect].derive(kind, &input, 0) }
	return dialect, fmt.Sprintf("//exprgen:rule F(r %s, %s) %s %s: %s", derive("row"), parameters, dialect, derive("options"), derive("bool"))
}

// generate reports whether the rules in text are accepted, and checks their output if so.
func generate(t *testing.T, text string) bool {
	t.Helper()
	defer func() {
		if t.Failed() {
			t.Log(text)
		}
	}()
	pkg := readPackage(t, header+text+"\n\n"+declarations)
	if pkg == nil {
		return false
	}
	files, problems := directive.Declare(pkg)
	result, more := compile.Package(files)
	problems = append(problems, more...)
	for _, p := range problems {
		assert.True(t, p.Pos.IsValid(), "no position: %s", p.Message)
	}
	if diag.HasErrors(problems) {
		return false
	}
	if outputs := result.Sources; len(outputs) > 0 && outputs[0] != nil {
		checkOutput(t, pkg, outputs[0])
	}
	return true
}

// readPackage returns nil unless source is valid Go.
func readPackage(t *testing.T, source string) *directive.Package {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "a.go", source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	imports, err := loadImports()
	require.NoError(t, err)
	pkg := &directive.Package{
		Fset: fset, Files: []*ast.File{file}, Source: map[*ast.File][]byte{file: []byte(source)}, Importer: imports, SkipRuleFiles: true,
		Info: &types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Scopes: map[ast.Node]*types.Scope{},
			Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		},
	}
	if pkg.Types, err = (&types.Config{Importer: imports}).Check("p", fset, pkg.Files, pkg.Info); err != nil {
		return nil
	}
	return pkg
}

func checkOutput(t *testing.T, pkg *directive.Package, output []byte) {
	formatted, err := format.Source(output)
	require.NoError(t, err, "%s", output)
	assert.Equal(t, string(formatted), string(output), "gofmt would change the output")
	file, err := parser.ParseFile(pkg.Fset, "a_exprgen.go", output, parser.SkipObjectResolution)
	require.NoError(t, err)
	for _, architecture := range []string{"amd64", "386"} {
		config := types.Config{Importer: pkg.Importer, Sizes: types.SizesFor("gc", architecture)}
		if _, err := config.Check("p", pkg.Fset, []*ast.File{pkg.Files[0], file}, nil); err != nil {
			t.Errorf("on %s: %v\n%s", architecture, err, output)
			return
		}
	}
}

// imports are the packages that the declarations, the rules and their output can use.
type imports map[string]*types.Package

func (i imports) Import(path string) (*types.Package, error) {
	if pkg := i[path]; pkg != nil {
		return pkg, nil
	}
	return nil, fmt.Errorf("package %s is not loaded", path)
}

var loadImports = sync.OnceValues(func() (imports, error) {
	paths := strings.Fields(`github.com/exprgen/exprgen/runtime/... bytes cmp database/sql encoding/binary encoding/json errors iter maps math
		math/big math/bits net/netip net/url reflect regexp slices strconv strings sync time unicode/utf8 unsafe`)
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, paths...)
	all := imports{}
	for _, pkg := range loaded {
		all[pkg.PkgPath] = pkg.Types
	}
	return all, err
})
