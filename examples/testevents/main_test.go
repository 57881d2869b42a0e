package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var sampleModule = fstest.MapFS{
	"go.mod":           {Data: []byte("module sample\n\ngo 1.26\n")},
	"broken/a_test.go": {Data: []byte("package broken\n\nvar _ = missing\n")},
	"mixed/a_test.go": {Data: []byte(`package mixed

import "testing"

func TestPasses(t *testing.T) {}
func TestSkips(t *testing.T)  { t.Skip() }
func TestFails(t *testing.T)  { t.Fail() }
func TestPanics(t *testing.T) { panic("boom") }
`)},
}

func TestRealRun(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "go", "test", "-json", "./...")
	cmd.Dir = t.TempDir()
	require.NoError(t, os.CopyFS(cmd.Dir, sampleModule))
	events, err := cmd.Output()
	require.ErrorAs(t, err, new(*exec.ExitError))

	var out strings.Builder
	require.NoError(t, route(&out, bytes.NewReader(events)))
	assert.Subset(t, strings.Split(out.String(), "\n"), []string{
		"Skipped: sample/mixed TestSkips",
		"Failed: sample/mixed TestFails",
		"Failed: sample/mixed TestPanics",
		"Done: sample/mixed fail",
		"Done: sample/broken fail",
	})
	assert.Regexp(t, "Broken: .*undefined: missing", out.String())
	assert.Contains(t, out.String(), "Crashed: panic: boom")
	assert.NotContains(t, out.String(), "Failed: sample/mixed TestPasses")
}

func TestSeveralRoutes(t *testing.T) {
	e := &Event{Action: "fail", Test: "TestTimeout", Elapsed: 30}
	assert.Equal(t, []RouteRule{RouteFailed, RouteSlow}, RouteAll(nil, e))
	e.Elapsed = 0.99
	assert.Equal(t, []RouteRule{RouteFailed}, RouteAll(nil, e))
}

func TestOtherLinesAreSkipped(t *testing.T) {
	var out strings.Builder
	require.NoError(t, route(&out, strings.NewReader("go: downloading\n"+`{"Action":"pass",`+"\n"+`{"Action":"pass","Package":"a"}`)))
	assert.Equal(t, "Done: a pass\n", out.String())
}

func TestAMatchThatCannotBeDescribed(t *testing.T) {
	require.ErrorContains(t, route(io.Discard, strings.NewReader("{}\n"+`{"Action":"pass","Package":7}`)), "line 2")
}
