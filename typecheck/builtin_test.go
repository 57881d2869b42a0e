package typecheck

import (
	"go/ast"
	goparser "go/parser"
	"go/token"
	"go/types"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
)

func TestOnlyLenAndAbsAreReserved(t *testing.T) {
	for _, b := range builtins {
		assert.Equal(t, b.name == "len" || b.name == "abs", b.isReserved, b.name)
	}
}

func TestUsersNameWinsOverNewBuiltin(t *testing.T) {
	original := builtins
	t.Cleanup(func() { builtins = original })
	builtins = append(slices.Clone(original), builtin{name: "twice", arity: 1})

	for _, test := range []struct {
		callee, source string
		isBuiltin      bool
	}{
		{"twice", "type Row struct{}; func F(r Row) bool", true},
		{"twice", "type Row struct{}; func F(r Row) bool; func twice(int) int", false},
		{"twice", "type Row struct{}; func F(r Row) bool; func (Row) twice(int) int", false},
		{"twice", "type Row struct{ Twice func(int) int }; func F(r Row) bool", false},
		{"twice", "type Row struct{}; func F(r Row, twice func(int) int) bool", false},
		{"abs", "type Row struct{}; func F(r Row) bool; func abs(int) int", true},
	} {
		fset := token.NewFileSet()
		file, err := goparser.ParseFile(fset, "p.go", "package p; "+test.source, 0)
		require.NoError(t, err)
		pkg, err := (&types.Config{IgnoreFuncBodies: true}).Check("p", fset, []*ast.File{file}, nil)
		require.NoError(t, err)

		r := &rule.Rule{Func: pkg.Scope().Lookup("F").(*types.Func)}
		c := newChecker(&rule.File{Package: pkg}, r, newPackageChecker())
		_, isBuiltin := c.findBuiltin(&syntax.Call{Func: &syntax.Name{Name: test.callee}})
		assert.Equal(t, test.isBuiltin, isBuiltin, test.source)
	}
}
