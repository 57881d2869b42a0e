package milvusclient

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen"
)

func TestClientSendsWhatTheDirectiveAccepts(t *testing.T) {
	for i, option := range sent() {
		_, err := option.Request()
		require.NoError(t, err, "option %d", i)
	}
	for i, option := range refused() {
		_, err := option.Request()
		require.ErrorContains(t, err, "unsupported template", "option %d", i)
	}
}

func TestDirectiveWarnsOfEachBadTemplate(t *testing.T) {
	dir, source := t.TempDir(), strings.ReplaceAll(read(t, "filters.go"), "//exprgen:allow", "// allow")
	checkout, err := filepath.Abs("../..")
	require.NoError(t, err)
	for name, content := range map[string]string{
		"filters.go": source,
		"go.mod":     strings.Replace(read(t, "go.mod"), "../..", checkout, 1),
		"go.sum":     read(t, "go.sum"),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	result, err := exprgen.Check(t.Context(), exprgen.Config{Dir: dir})
	require.NoError(t, err)
	assert.Len(t, result.Diagnostics, strings.Count(source, "{bad}"))
	for _, d := range result.Diagnostics {
		assert.Equal(t, "milvus-server", d.Code, d.Message)
		assert.Equal(t, "{bad}", source[d.Pos.Offset:d.End.Offset], d.Message)
	}
}

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(content)
}
