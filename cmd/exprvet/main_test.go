package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"
)

// TestScripts runs the built tool under the real go vet.
func TestScripts(t *testing.T) {
	bin := t.TempDir()
	out, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", bin, ".", "../exprgen").CombinedOutput()
	require.NoError(t, err, "%s", out)
	// Scripts have no home directory, and a cold build cache would take minutes.
	env, err := exec.Command("go", "env", "GOCACHE", "CGO_ENABLED").Output()
	require.NoError(t, err)
	cache, cgo, _ := strings.Cut(strings.TrimSpace(string(env)), "\n")

	// With -trimpath, go vet -fix would take fixes from its cache that name the folder of an earlier run.
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, "GOCACHE="+cache, "GOPROXY=off", "CGO_ENABLED="+cgo,
				"EXPRVET="+filepath.Join(bin, "exprvet"), "EXPRGEN="+filepath.Join(bin, "exprgen"))
			return nil
		},
		Condition: func(name string) (bool, error) { return name == "cgo" && cgo == "1", nil },
	})
}
