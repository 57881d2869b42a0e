package proptest_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The functions that may turn a condition into a bit, by name.
const (
	anyFunction = `.`
	setTables   = `_inSet` // a table of bits is read without a branch on its length
	batches     = setTables + `|_count|_matches|Mask`
	indexKeys   = setTables + `|_candidates|_key`
)

// checkShape checks that generated code calls no function literal on the spot, and has
// runtime.Bit only in the functions whose names match mayHaveBits. It returns how often it has that.
func checkShape(t *testing.T, code, mayHaveBits string) (bits int) {
	t.Helper()
	fset, allowed := token.NewFileSet(), regexp.MustCompile(mayHaveBits)
	file, err := parser.ParseFile(fset, "", code, parser.SkipObjectResolution)
	require.NoError(t, err)
	text := func(n ast.Node) string { return code[fset.Position(n.Pos()).Offset:fset.Position(n.End()).Offset] }
	for _, decl := range file.Decls {
		for node := range ast.Preorder(decl) {
			call, ok := node.(*ast.CallExpr)
			if !ok {
				continue
			}
			if _, isLiteral := ast.Unparen(call.Fun).(*ast.FuncLit); isLiteral {
				assert.Fail(t, "a function literal is called on the spot", text(decl))
				break
			}
			if text(call.Fun) != "runtime.Bit" {
				continue
			}
			bits++
			if fn, ok := decl.(*ast.FuncDecl); !ok || !allowed.MatchString(fn.Name.Name) {
				assert.Fail(t, "a condition became a bit without being asked to", text(decl))
				break
			}
		}
	}
	return bits
}
