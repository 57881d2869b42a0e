package exprgen_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen"
	"github.com/exprgen/exprgen/test/gentest"
)

const (
	good      = "package p\n\n//exprgen:rule Adult(age int): age >= 18\n"
	redundant = "package p\n\n//exprgen:rule Adult(age int): age >= 18 and age >= 21\n"
	misspelt  = "package p\n\n//exprgen:rule Adult(age int): agee >= 18 and agge < 130\n"
)

func codes(result exprgen.Result) (list []string) {
	for _, d := range result.Diagnostics {
		list = append(list, string(d.Severity)+" "+d.Code)
	}
	return list
}

func TestCheckReturnsWhatGenerateWrites(t *testing.T) {
	t.Parallel()
	m := gentest.New(t, map[string]string{"p.go": good})
	config, path := exprgen.Config{Dir: m.Dir}, filepath.Join(m.Dir, "p_exprgen.go")

	checked, err := exprgen.Check(t.Context(), config)
	require.ErrorContains(t, err, "p_exprgen.go is missing")
	assert.Equal(t, []string{"error stale"}, codes(checked))
	assert.NoFileExists(t, path)

	generated, err := exprgen.Generate(t.Context(), config)
	require.NoError(t, err)
	want := []exprgen.File{{Path: path, Content: []byte(m.Read("p_exprgen.go"))}}
	assert.Equal(t, want, generated.Files)
	assert.Equal(t, want, checked.Files)

	checked, err = exprgen.Check(t.Context(), config)
	require.NoError(t, err)
	assert.Empty(t, checked.Diagnostics)
	assert.Equal(t, want, checked.Files, "a file that is up to date is listed too")
}

func TestOnlyPackagesThatFailAreNotWritten(t *testing.T) {
	t.Parallel()
	m := gentest.New(t, map[string]string{"a/p.go": misspelt, "b/p.go": redundant, "c/p.go": good})
	result, err := exprgen.Generate(t.Context(), exprgen.Config{Dir: m.Dir, Strict: true}, "./...")
	require.EqualError(t, err, filepath.Join(m.Dir, "a", "p.go")+":3:32: unknown name agee; did you mean age? (and 2 more)")
	assert.Equal(t, []string{"error unknown-name", "error unknown-name", "warning redundant"}, codes(result))
	assert.Equal(t, "agee", misspelt[result.Diagnostics[0].Pos.Offset:result.Diagnostics[0].End.Offset])
	assert.Len(t, result.Files, 2)
	assert.NoFileExists(t, filepath.Join(m.Dir, "a", "p_exprgen.go"))
	assert.NoFileExists(t, filepath.Join(m.Dir, "b", "p_exprgen.go"))
	assert.FileExists(t, filepath.Join(m.Dir, "c", "p_exprgen.go"))

	result, err = exprgen.Generate(t.Context(), exprgen.Config{Dir: m.Dir}, "./b")
	require.NoError(t, err)
	assert.Equal(t, []string{"warning redundant"}, codes(result))
	assert.FileExists(t, filepath.Join(m.Dir, "b", "p_exprgen.go"))
}

func TestConfigSelectsTheBuild(t *testing.T) {
	t.Parallel()
	m := gentest.New(t, map[string]string{"p_windows_arm64.go": "//go:build a && b\n\n" + good})
	result, err := exprgen.Generate(t.Context(), exprgen.Config{Dir: m.Dir, Tags: []string{"a", "b"}, GOOS: "windows", GOARCH: "arm64"})
	require.NoError(t, err)
	assert.Len(t, result.Files, 1)
}

func TestLoadFailureIsADiagnosticToo(t *testing.T) {
	t.Parallel()
	result, err := exprgen.Check(t.Context(), exprgen.Config{Dir: filepath.Join(t.TempDir(), "nowhere")})
	require.ErrorContains(t, err, "nowhere")
	require.Equal(t, []string{"error load"}, codes(result))
	var out strings.Builder
	require.NoError(t, result.WriteJSON(&out))
	assert.Contains(t, out.String(), `{"file":"","line":0,"col":0,"severity":"error","code":"load",`)
}

func TestCancelledRunWritesNothing(t *testing.T) {
	t.Parallel()
	m := gentest.New(t, map[string]string{"p.go": good})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := exprgen.Generate(ctx, exprgen.Config{Dir: m.Dir})
	require.ErrorIs(t, err, context.Canceled)
	assert.NoFileExists(t, filepath.Join(m.Dir, "p_exprgen.go"))
}

// The program that tries a constant is built from an overlay, whose paths must be
// spelt as the go command spells them.
func TestDirMayBeRelativeAndASymbolicLink(t *testing.T) {
	m := gentest.New(t, map[string]string{"p.go": `package p

import "errors"

type ID struct{ n int }

func (*ID) UnmarshalText([]byte) error { return errors.New("never valid") }

//exprgen:rule Known(id ID): id == "x"

var _ = Known
`})
	t.Chdir(t.TempDir())
	if err := os.Symlink(m.Dir, "link"); err != nil {
		t.Skip(err)
	}
	result, _ := exprgen.Generate(t.Context(), exprgen.Config{Dir: "link"})
	var out strings.Builder
	require.NoError(t, result.WriteText(&out))
	assert.Regexp(t, `^p\.go:9:\d+: .*never valid`, out.String())
}
