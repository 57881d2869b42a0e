// Package irtest gives tests the IR of rule text, in a millisecond and without the go command.
package irtest

import (
	"fmt"
	"go/ast"
	goparser "go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/directive"
	"github.com/exprgen/exprgen/parser"
	"github.com/exprgen/exprgen/typecheck"
)

// params are those of every rule and set.
const params = `r *Row, a, b, c int64, n int, i8 int8, u8 uint8, u uint64, f float64, s, t string, on, off bool, ` +
	`p *int64, ps *string, m map[string]int, xs []int, v any, early, late time.Time`

// declarations are what rules can name beside their parameters.
const declarations = `package p

import "time"

var _ time.Time

type Row struct {
	Age   int ` + "`json:\"years\"`" + `
	Score float64
	Rank  *int
	Name  string
	Next  *Row
}

func Touch(r *Row) bool { r.Age++; return true }
func First(int) int64      { return 1 }
func Second(int) int64     { return 2 }
func Third(int) int64      { return 3 }

//exprgen:file "rules.expr"
`

// timePackage stands in for the real one, which only the go command could find.
const timePackage = "package time\ntype Time struct{ wall uint64 }\ntype Duration int64\n"

// Cond returns the meaning of a rule in the default language.
func Cond(t testing.TB, text string) *ir.Expr {
	t.Helper()
	return Rule(t, "", text).Rules[0].Body
}

// Rule returns a file of one rule. The options are the words after its signature, such as "milvus batch".
func Rule(t testing.TB, options, text string) *ir.File {
	t.Helper()
	return File(t, fmt.Sprintf("rule R(%s) %s: %s\n", params, options, text))
}

// Set returns a file of one set, whose rules are R1, R2 and so on.
func Set(t testing.TB, options string, texts ...string) *ir.File {
	t.Helper()
	var rules strings.Builder
	for i, text := range texts {
		fmt.Fprintf(&rules, "    R%d: %s\n", i+1, text)
	}
	return File(t, fmt.Sprintf("ruleset S(%s) %s:\n%s", params, options, &rules))
}

// File checks the text of a rule file. The test stops if that has an error.
func File(t testing.TB, rules string) *ir.File {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "rules.expr"), []byte(rules), 0o600))
	timeTypes := goPackage(t, "time", "time.go", timePackage, nil).Types
	files, problems := directive.Declare(goPackage(t, "p", filepath.Join(dir, "p.go"), declarations, onlyPackage{timeTypes}))
	require.Empty(t, problems)
	for _, r := range files[0].AllRules() {
		var findings []diag.Finding
		r.Expr, findings = parser.Parse(r.Dialect, r.Text.Source)
		require.Empty(t, findings, r.Text.Source)
	}
	checked, problems := typecheck.Check(files)
	require.False(t, diag.HasErrors(problems), "%s%v", rules, problems)
	return checked[0]
}

// Types returns the package-level types and values of Go source that imports nothing.
func Types(t testing.TB, source string) *types.Scope {
	t.Helper()
	return goPackage(t, "p", "p.go", "package p\n"+source, nil).Types.Scope()
}

func goPackage(t testing.TB, path, filename, source string, importer types.Importer) *directive.Package {
	t.Helper()
	fset := token.NewFileSet()
	file, err := goparser.ParseFile(fset, filename, source, goparser.ParseComments|goparser.SkipObjectResolution)
	require.NoError(t, err)
	pkg := &directive.Package{
		Fset: fset, Files: []*ast.File{file}, Source: map[*ast.File][]byte{file: []byte(source)},
		Info: directive.NewInfo(), Importer: importer,
	}
	pkg.Types, err = (&types.Config{Importer: importer}).Check(path, fset, pkg.Files, pkg.Info)
	require.NoError(t, err)
	return pkg
}

// onlyPackage is an importer that has one package.
type onlyPackage struct{ pkg *types.Package }

func (only onlyPackage) Import(path string) (*types.Package, error) {
	if path != only.pkg.Path() {
		return nil, fmt.Errorf("package %s is not there", path)
	}
	return only.pkg, nil
}

// Calls returns the names of the Go functions that e calls, in the order that it has them.
func Calls(e *ir.Expr) (names []string) {
	for _, arg := range e.Args {
		names = append(names, Calls(arg)...)
	}
	if e.Op == ir.OpCall {
		names = append(names, e.Object.Name())
	}
	return names
}
