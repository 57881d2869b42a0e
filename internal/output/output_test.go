package output

import (
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	oldCode = Header + "\n\npackage old\n"
	newCode = Header + "\n\npackage p\n"
)

func TestNames(t *testing.T) {
	for source, want := range map[string]string{
		"a.go": "a_exprgen.go", "a_test.go": "a_exprgen_test.go", "a_linux.go": "a_linux_exprgen.go", "test.go": "test_exprgen.go",
	} {
		assert.Equal(t, want, Path(source))
		back, ok := Source(want)
		assert.True(t, ok)
		assert.Equal(t, source, back)
	}
}

func TestIsOurs(t *testing.T) {
	assert.True(t, IsOurs("a_exprgen.go", []byte("\uFEFF"+Header+"\r\npackage p")))
	assert.True(t, IsOurs("a_exprgen.go", []byte("<<<<<<< HEAD\n"+oldCode)))
	assert.False(t, IsOurs("a_exprgen.go", []byte("package p\n"+Header)))
	assert.False(t, IsOurs("a.go", []byte(oldCode)))
	assert.False(t, IsOurs("a_exprgen", []byte(oldCode)))
}

func populate(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, content := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	return dir
}

func contents(t *testing.T, dir string) map[string]string {
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		require.NoError(t, err)
		files[entry.Name()] = string(content)
	}
	return files
}

func generated(dir string, sources ...string) []File {
	var files []File
	for _, name := range sources {
		files = append(files, File{token.Position{Filename: filepath.Join(dir, name), Line: 1}, []byte(newCode)})
	}
	return files
}

func TestPlan(t *testing.T) {
	dir := populate(t, map[string]string{
		"stale_exprgen.go": oldCode, "same_exprgen.go": newCode,
		"crlf_exprgen.go": strings.ReplaceAll(newCode, "\n", "\r\n"),
		"emptied.go":      "", "emptied_exprgen.go": oldCode,
		"excluded.go": "", "excluded_exprgen.go": oldCode,
		"deleted_exprgen.go": oldCode, "mine_exprgen.go": "package p",
	})
	before, err := os.Stat(filepath.Join(dir, "same_exprgen.go"))
	require.NoError(t, err)
	plan, problems := NewPlan(dir, generated(dir, "new.go", "stale.go", "same.go", "crlf.go"), map[string]bool{filepath.Join(dir, "emptied.go"): true})
	require.Empty(t, problems)

	var stale []string
	for _, d := range plan.Stale() {
		stale = append(stale, d.Message)
	}
	assert.Equal(t, []string{
		"new_exprgen.go is missing", "stale_exprgen.go is stale: stale.go, its rule files or something they use has changed",
		"deleted_exprgen.go is stale: its rules are gone", "emptied_exprgen.go is stale: its rules are gone",
	}, stale)

	require.Empty(t, plan.Apply())
	assert.Equal(t, map[string]string{
		"new_exprgen.go": newCode, "stale_exprgen.go": newCode, "same_exprgen.go": newCode, "crlf_exprgen.go": newCode,
		"emptied.go": "", "excluded.go": "", "excluded_exprgen.go": oldCode, "mine_exprgen.go": "package p",
	}, contents(t, dir))
	after, err := os.Stat(filepath.Join(dir, "same_exprgen.go"))
	require.NoError(t, err)
	assert.True(t, os.SameFile(before, after), "an unchanged file was replaced")
}

func TestHandWrittenFileIsAnError(t *testing.T) {
	dir := populate(t, map[string]string{"a_exprgen.go": "package p"})
	_, problems := NewPlan(dir, generated(dir, "a.go"), nil)
	require.Len(t, problems, 1)
	assert.Contains(t, problems[0].Message, "not written by exprgen")
}

func TestFailedWriteChangesNothing(t *testing.T) {
	files := map[string]string{"a_exprgen.go": oldCode, "orphan_exprgen.go": oldCode}
	dir := populate(t, files)
	plan, problems := NewPlan(dir, generated(dir, "a.go", "no-such-directory/b.go"), nil)
	require.Empty(t, problems)
	require.Len(t, plan.Apply(), 1)
	assert.Equal(t, files, contents(t, dir))
}

func TestAbandonedDraftsAreRemoved(t *testing.T) {
	abandoned, inUse := tempPrefix+"A", tempPrefix+"B"
	dir := populate(t, map[string]string{abandoned: newCode[:len(Header)+1], inUse: newCode, tempPrefix + "notes": "mine"})
	long := time.Now().Add(-2 * maxTempAge)
	for _, name := range []string{abandoned, tempPrefix + "notes"} {
		require.NoError(t, os.Chtimes(filepath.Join(dir, name), long, long))
	}
	plan, _ := NewPlan(dir, nil, nil)
	assert.Empty(t, plan.Stale())
	require.Empty(t, plan.Apply())
	assert.Equal(t, map[string]string{inUse: newCode, tempPrefix + "notes": "mine"}, contents(t, dir))
}
