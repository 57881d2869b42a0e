package doctest

import (
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// checkShownOutput compares the generated code on a page with what its examples gave.
func (m manual) checkShownOutput(t *testing.T, dir string, p page) {
	t.Helper()
	shown := p.take("go generated")
	if shown == "" {
		return
	}
	whole, signatures := declarations(t, m.Read(dir+"/page_exprgen.go"))
	whole = append(whole, signatures...)
	wanted, _ := declarations(t, packageClause+shown)
	for _, declaration := range wanted {
		assert.Contains(t, whole, declaration, dir)
	}
}

// declarations prints each declaration of a file without its comments, and each function again without its body.
func declarations(t *testing.T, source string) (whole, signatures []string) {
	t.Helper()
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", source, parser.SkipObjectResolution)
	require.NoError(t, err)
	text := func(d ast.Decl) string {
		var b strings.Builder
		require.NoError(t, format.Node(&b, files, d))
		return b.String()
	}
	for _, d := range file.Decls {
		whole = append(whole, text(d))
		if function, ok := d.(*ast.FuncDecl); ok {
			function.Body = nil
			signatures = append(signatures, text(function))
		}
	}
	return whole, signatures
}
