package gotypes

import (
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

// The packages share one module, since loading a module is most of the cost.
func TestPackages(t *testing.T) {
	names, err := filepath.Glob("testdata/*.txtar")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	files := map[string]string{}
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		require.NoError(t, err)
		for _, f := range archive.Files {
			files[path.Join(strings.TrimSuffix(filepath.Base(name), ".txtar"), f.Name)] = string(f.Data)
		}
	}
	m := gentest.New(t, files)
	for _, d := range m.Generate() {
		// The rules can all hold, and repeat a test only to try it in several spellings.
		assert.Equal(t, diag.Redundant, d.Code, "%s:%d:%d: %s", d.File, d.Line, d.Col, d.Message)
	}
	m.Vet()
	assert.NotContains(t, m.Test(), "no tests to run")
}
