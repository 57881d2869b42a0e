package codegen

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

func TestEveryBuiltinHasAGoSpelling(t *testing.T) {
	spelled := []string{plan.AllOf.Name, plan.AnyOf.Name}                // they become operators
	spelled = append(spelled, plan.ContainsAny.Name, plan.ScanText.Name) // and these need a table
	for builtin, fn := range goFunctions {
		assert.True(t, token.IsExported(fn.name), builtin.Name)
		spelled = append(spelled, builtin.Name)
	}
	declared := builtinsOfPlans(t)
	for _, builtin := range ir.Builtins() {
		declared = append(declared, builtin.Name)
	}
	assert.ElementsMatch(t, declared, spelled, "each builtin needs one line in goFunctions")
}

// builtinsOfPlans reads the source of package plan, which keeps no list of them.
func builtinsOfPlans(t *testing.T) (names []string) {
	paths, err := filepath.Glob("../internal/plan/*.go")
	require.NoError(t, err)
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		for node := range ast.Preorder(file) {
			if spec, ok := node.(*ast.ValueSpec); ok && len(spec.Values) == 1 && isNewBuiltin(spec.Values[0]) {
				names = append(names, spec.Names[0].Name)
			}
		}
	}
	return names
}

func isNewBuiltin(value ast.Expr) bool {
	for node := range ast.Preorder(value) {
		if literal, ok := node.(*ast.CompositeLit); ok {
			name, ok := literal.Type.(*ast.SelectorExpr)
			return ok && name.Sel.Name == "Builtin"
		}
	}
	return false
}
