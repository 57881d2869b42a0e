package doctest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

const (
	tutorialPage = "docs/tutorial.md"
	tryPage      = "docs/try.md"
	editedFile   = "order.go" // what the tutorial's diff blocks change
)

func TestTutorial(t *testing.T) {
	t.Parallel()
	follow(t, tutorialPage, t.TempDir())
}

func TestTryPage(t *testing.T) {
	t.Parallel()
	follow(t, tryPage, gentest.New(t, nil).Dir)
}

// follow does what a page says, block by block. doc.go lists the kinds of block.
func follow(t *testing.T, name, dir string) {
	t.Helper()
	r := &reader{t: t, dir: dir}
	for _, b := range readPage(t, name).blocks() {
		switch kind, detail, _ := strings.Cut(b.kind, " "); {
		case kind == "console":
			r.runSession(b.text, detail)
		case kind == "go" && strings.HasSuffix(detail, "_exprgen.go"):
			assert.Equal(t, b.text, r.read(detail))
		case kind == "go" || kind == "expr" || kind == "json":
			r.write(detail, b.text)
		case kind == "diff":
			r.edit(b.text)
		case kind == "yaml":
			assert.Contains(t, b.text, "run: "+r.lastCommand+"\n")
		default:
			t.Fatalf("%s:%d: no test checks this %q block", name, b.line, b.kind)
		}
	}
}

// reader does what a page asks, in a folder of its own.
type reader struct {
	t           *testing.T
	dir         string
	lastCommand string
}

// runSession runs each line that starts with "$ ", and expects the lines below it as its output.
func (r *reader) runSession(session, mode string) {
	r.t.Helper()
	checkout, err := filepath.Abs(root)
	require.NoError(r.t, err)
	for _, step := range strings.Split("\n"+session, "\n$ ")[1:] {
		var want string
		r.lastCommand, want, _ = strings.Cut(step, "\n")
		args := strings.Fields(r.lastCommand)
		for i := range args {
			args[i] = strings.ReplaceAll(args[i], "/path/to/checkout", checkout)
		}
		cmd := exec.CommandContext(r.t.Context(), args[0], args[1:]...)
		cmd.Dir = r.dir
		// Nothing is downloaded: building this test has put the tool's dependencies in the module cache.
		cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GOSUMDB=off", "GOWORK=off", "GOFLAGS=-buildvcs=false")
		out, err := cmd.CombinedOutput()
		require.Equal(r.t, mode == "fails", err != nil, "%s: %v\n%s", r.lastCommand, err, out)
		if mode != "setup" {
			assert.Equal(r.t, strings.TrimSpace(want), strings.TrimSpace(string(out)), r.lastCommand)
		}
	}
}

// edit applies a diff of two lines: the text to find, and the text to put in its place.
func (r *reader) edit(diff string) {
	r.t.Helper()
	before, after, _ := strings.Cut(strings.TrimSpace(strings.TrimPrefix(diff, "-")), "\n+")
	source := r.read(editedFile)
	require.Equal(r.t, 1, strings.Count(source, before), before)
	r.write(editedFile, strings.Replace(source, before, after, 1))
}

func (r *reader) read(name string) string {
	r.t.Helper()
	content, err := os.ReadFile(filepath.Join(r.dir, name))
	require.NoError(r.t, err)
	return string(content)
}

func (r *reader) write(name, content string) {
	r.t.Helper()
	require.NoError(r.t, os.WriteFile(filepath.Join(r.dir, name), []byte(content), 0o600))
}
