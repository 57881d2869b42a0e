package try

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/try/rows"
)

func TestArrayDepth(t *testing.T) {
	const source = `package p
		type ID [16]byte
		func (*ID) UnmarshalText([]byte) error
		type Pair []int
		func (*Pair) UnmarshalJSON([]byte) error
		type Tree []Tree`
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", source, 0)
	require.NoError(t, err)
	pkg, err := new(types.Config).Check("p", fset, []*ast.File{file}, nil)
	require.NoError(t, err)

	for name, want := range map[string]rows.Depth{
		"*struct{}": 0, "map[string][]int": 0, "any": 0, "[]byte": 0, "ID": 0,
		"[]int": 1, "*[2]string": 1, "[]ID": 1, "[]map[string]any": 1, "[]*[]int": 2,
		"[]any": rows.AnyDepth, "Pair": rows.AnyDepth, "Tree": rows.AnyDepth,
	} {
		row, err := types.Eval(fset, pkg, token.NoPos, name)
		require.NoError(t, err)
		assert.Equal(t, want, arrayDepth(row.Type), name)
	}
}
