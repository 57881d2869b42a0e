//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

// spawningRule starts a process that holds standard error open. So that stream ends
// only when exprgen, its program and that process have all ended.
const spawningRule = `package p

import ("os"; "os/exec"; "time")

func init() {
	child := exec.Command("sleep", "3600")
	child.Stderr = os.Stderr
	child.Start()
}

func accepts(n int) bool {
	if n == 0 {
		println("hanging")
		time.Sleep(time.Hour)
	}
	return true
}

//exprgen:rule Any(n int): accepts(n)
`

// pipeline is exprgen try between pipes.
type pipeline struct {
	cmd      *exec.Cmd
	input    io.WriteCloser
	results  io.ReadCloser
	problems *bufio.Reader
	tempDir  string
}

// startPipeline returns once a first row has come through, with the input still open.
func startPipeline(t *testing.T, dir string) *pipeline {
	t.Helper()
	p := &pipeline{cmd: exec.CommandContext(t.Context(), "exprgen", "try", "Any"), tempDir: t.TempDir()}
	p.cmd.Dir = dir
	p.cmd.Env = append(append(p.cmd.Environ(), gentest.Thrift()...), "GOWORK=off", "TMPDIR="+p.tempDir)
	var err error
	p.input, err = p.cmd.StdinPipe()
	require.NoError(t, err)
	p.results, err = p.cmd.StdoutPipe()
	require.NoError(t, err)
	problems, err := p.cmd.StderrPipe()
	require.NoError(t, err)
	p.problems = bufio.NewReader(problems)
	require.NoError(t, p.cmd.Start())

	p.send(t, "[1,")
	line, err := bufio.NewReader(p.results).ReadString('\n')
	require.NoError(t, err)
	require.Equal(t, "1\n", line)
	return p
}

func (p *pipeline) send(t *testing.T, text string) {
	t.Helper()
	_, err := io.WriteString(p.input, text)
	require.NoError(t, err)
}

func (p *pipeline) assertEndsCleanly(t *testing.T, status int) {
	t.Helper()
	said, err := io.ReadAll(p.problems)
	require.NoError(t, err)
	assert.Empty(t, string(said))
	err = p.cmd.Wait()
	assert.Equal(t, status, p.cmd.ProcessState.ExitCode(), err)
	left, err := os.ReadDir(p.tempDir)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestTryInAPipeline(t *testing.T) {
	t.Parallel()
	dir := gentest.New(t, map[string]string{"p.go": spawningRule}).Dir

	t.Run("closed output", func(t *testing.T) {
		p := startPipeline(t, dir)
		require.NoError(t, p.results.Close())
		p.send(t, "2,")
		p.assertEndsCleanly(t, exitOK)
	})
	t.Run("interrupt while it waits for input", func(t *testing.T) {
		p := startPipeline(t, dir)
		require.NoError(t, p.cmd.Process.Signal(os.Interrupt))
		p.assertEndsCleanly(t, exitProblems)
	})
	t.Run("termination while a row hangs", func(t *testing.T) {
		p := startPipeline(t, dir)
		p.send(t, "0,")
		line, err := p.problems.ReadString('\n')
		require.NoError(t, err)
		require.Equal(t, "hanging\n", line)
		require.NoError(t, p.cmd.Process.Signal(syscall.SIGTERM))
		p.assertEndsCleanly(t, exitProblems)
	})
}
