package output

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	faultVariable = "EXPRGEN_TEST_FAULT"
	largeOutput   = 32 << 20 // which takes long enough to write to be interrupted
	nobody        = 65534
)

// TestMain doubles as a process that meets a fault while it replaces a_exprgen.go.
func TestMain(m *testing.M) {
	fault := os.Getenv(faultVariable)
	if fault == "" {
		os.Exit(m.Run())
	}
	files := generated(".", "a.go")
	files[0].Content = append(files[0].Content, bytes.Repeat([]byte("\n"), largeOutput)...)
	plan, _ := NewPlan(".", files, nil)
	var err error
	switch {
	case fault == "no room":
		err = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1000, Max: 1000})
	case fault == "read-only" && os.Getuid() == 0: // root may write anywhere
		err = syscall.Setuid(nobody)
	}
	if err != nil {
		fmt.Print("cannot set up: ", err)
		return
	}
	for _, problem := range plan.Apply() {
		fmt.Print(problem.Message)
	}
}

func writer(t *testing.T, dir, fault string) *exec.Cmd {
	self, err := os.Executable()
	require.NoError(t, err)
	command := exec.CommandContext(t.Context(), self)
	command.Dir, command.Env = dir, append(os.Environ(), faultVariable+"="+fault)
	return command
}

func TestFaultsLeaveTheOldOutput(t *testing.T) {
	for fault, cause := range map[string]string{"no room": "file too large", "read-only": "permission denied"} {
		t.Run(fault, func(t *testing.T) {
			files := map[string]string{"a_exprgen.go": oldCode}
			dir := populate(t, files)
			if fault == "read-only" {
				require.NoError(t, os.Chmod(dir, 0o555))
				t.Cleanup(func() { assert.NoError(t, os.Chmod(dir, 0o700)) })
			}
			said, err := writer(t, dir, fault).Output()
			require.NoError(t, err)
			if bytes.HasPrefix(said, []byte("cannot set up")) {
				t.Skipf("%s", said)
			}
			assert.Equal(t, "cannot write a_exprgen.go: "+cause, string(said))
			assert.Equal(t, files, contents(t, dir))
		})
	}
}

func TestKillLeavesAWholeOutput(t *testing.T) {
	dir := populate(t, map[string]string{"a_exprgen.go": oldCode})
	untouched := func() bool {
		entries, _ := os.ReadDir(dir)
		info, err := os.Stat(filepath.Join(dir, "a_exprgen.go"))
		return len(entries) == 1 && err == nil && info.Size() == int64(len(oldCode))
	}
	command := writer(t, dir, "kill")
	require.NoError(t, command.Start())
	require.Eventually(t, func() bool { return !untouched() }, time.Minute, time.Millisecond)
	require.NoError(t, command.Process.Kill())
	_ = command.Wait() // it may have finished first

	for name, content := range contents(t, dir) {
		if !strings.HasPrefix(name, tempPrefix) {
			assert.True(t, content == oldCode || len(content) == len(newCode)+largeOutput, "%s has %d bytes", name, len(content))
		}
	}
}
