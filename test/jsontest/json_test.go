package jsontest

import (
	"fmt"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/gentest"
)

// The stated and the random rules share one module, since loading a module is most of the cost.
func TestCompiledRules(t *testing.T) {
	names, err := filepath.Glob("testdata/*.txtar")
	require.NoError(t, err)
	files := randomPackage(1, gentest.Size(24, 200))
	files["oracle/size.go"] = fmt.Sprintf("package oracle\n\nconst documents = %d\n", gentest.Size(400, 2000))
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		require.NoError(t, err)
		for _, f := range archive.Files {
			files[path.Join(strings.TrimSuffix(filepath.Base(name), ".txtar"), f.Name)] = string(f.Data)
		}
	}
	m := gentest.New(t, files)
	for _, d := range m.Generate() {
		assert.NotEqual(t, diag.Error, d.Severity, "%s:%d:%d: %s", d.File, d.Line, d.Col, d.Message)
	}
	m.Vet()
	assert.NotContains(t, m.Test(), "no tests to run")
}

// These are found only when the code is written, so their package must have no other errors.
func TestFieldsThatGoCannotReach(t *testing.T) {
	const imports = "import \"" + gentest.Path + "/other\"\n\n"
	m := gentest.New(t, map[string]string{
		"other/other.go": "package other\n\ntype inner struct{ ID int `json:\"inner\"` }\n\n" +
			"type Twins struct {\n\tinner\n\tID int\n}\n\ntype Ledger struct{ Entries []inner }\n",
		"hidden/rules.go": "package hidden\n\n" + imports + "//exprgen:rule F(r *Row) json: takes(r.Twins)\n" +
			"type Row struct{ other.Twins }\n\nfunc takes(other.Twins) bool { return true }\n",
		"unnamed/rules.go": "package unnamed\n\n" + imports + "//exprgen:rule F(l *other.Ledger) json: exists(e in entries: e.ID > 1)\nvar _ other.Ledger\n",
	})
	var got []string
	for _, d := range m.Generate() {
		got = append(got, fmt.Sprintf("%s:%d:%d: %s", d.File, d.Line, d.Col, d.Message))
	}
	require.Len(t, got, 2)
	assert.Contains(t, got[0], "rules.go:5:32: generated code cannot fill ID, which another ID hides")
	assert.Contains(t, got[1], "rules.go:5:53: the generated code would have to name the type")
}
