package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"exprgen": main})
}

// slowScripts are about how a repository is laid out, or build many programs.
var slowScripts = []string{"layouts", "names", "overlay", "parsed", "parsed_vendor", "repeat", "sources", "try_rules", "vendor", "workspace"}

func TestScripts(t *testing.T) {
	root, err := filepath.Abs("../..")
	require.NoError(t, err)
	// Scripts have no home directory, and a cold build cache would take minutes.
	caches, err := exec.Command("go", "env", "GOCACHE", "GOMODCACHE").Output()
	require.NoError(t, err)
	buildCache, moduleCache, _ := strings.Cut(strings.TrimSpace(string(caches)), "\n")

	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			if slices.Contains(slowScripts, strings.TrimPrefix(filepath.Base(env.WorkDir), "script-")) {
				gentest.WideOnly(env.T())
			}
			env.Vars = append(env.Vars, "ROOT="+root, "GOCACHE="+buildCache, "GOMODCACHE="+moduleCache, "GOPROXY=off")
			if !gentest.Wide() { // a wide run meets the go command as users have it
				env.Vars = append(env.Vars, gentest.Thrift()...)
			}
			env.Setenv("XDG_CACHE_HOME", filepath.Join(env.WorkDir, ".cache"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"module": module, "status": status, "windowsText": windowsText},
	})
}

// module makes the current directory the module m, which can import the runtime.
func module(ts *testscript.TestScript, _ bool, _ []string) {
	const self = "github.com/exprgen/exprgen"
	for _, name := range []string{"go.mod", "go.sum"} {
		content := ts.ReadFile(filepath.Join(ts.Getenv("ROOT"), name))
		ts.Check(os.WriteFile(ts.MkAbs(name), []byte(content), 0o600))
	}
	ts.Check(ts.Exec("go", "mod", "edit", "-module=m", "-require="+self+"@v0.0.0", "-replace="+self+"="+ts.Getenv("ROOT")))
}

// status runs a command and requires its exit status: status N COMMAND ARG...
func status(ts *testscript.TestScript, _ bool, args []string) {
	got, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// windowsText gives files a byte order mark and CRLF line endings.
func windowsText(ts *testscript.TestScript, _ bool, names []string) {
	for _, name := range names {
		text := "\uFEFF" + strings.ReplaceAll(ts.ReadFile(name), "\n", "\r\n")
		ts.Check(os.WriteFile(ts.MkAbs(name), []byte(text), 0o600))
	}
}
