package doctest

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

// notPublic are the folders whose packages no user imports.
var notPublic = []string{"internal", "testdata", "test", "examples", "bench", "cmd"}

// An Example inside the module may import internal packages, and a reader's copy of it may not.
func TestGoExamplesRunInAnotherModule(t *testing.T) {
	t.Parallel()
	m := gentest.New(t, nil)
	m.Go("mod", "edit", "-module=example.com/reader")
	want := 0
	for name, count := range exampleFiles(t) {
		source, err := os.ReadFile(filepath.Join(root, name))
		require.NoError(t, err)
		m.Write(name, string(source))
		want += count
	}
	require.NotZero(t, want)
	// Examples with no output comment would be compiled and not run, so the passes are counted.
	assert.Equal(t, want, strings.Count(m.Test("-v", "-ldflags=-s -w"), "--- PASS: Example"))
}

// exampleFiles counts the Example functions in each test file of a public package that has any.
func exampleFiles(t *testing.T) map[string]int {
	t.Helper()
	counts := map[string]int{}
	require.NoError(t, filepath.WalkDir(root, func(path string, entry os.DirEntry, err error) error {
		switch {
		case err != nil || path == root:
			return err
		case entry.IsDir() && (slices.Contains(notPublic, entry.Name()) || strings.HasPrefix(entry.Name(), ".")):
			return filepath.SkipDir
		case !strings.HasSuffix(path, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		name, err := filepath.Rel(root, path)
		for _, d := range file.Decls {
			if function, ok := d.(*ast.FuncDecl); ok && strings.HasPrefix(function.Name.Name, "Example") {
				counts[name]++
			}
		}
		return err
	}))
	return counts
}
