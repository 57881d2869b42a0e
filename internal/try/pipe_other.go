//go:build !windows

package try

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
)

// inherit passes a pipe to cmd, and returns the descriptor that it has there.
func inherit(cmd *exec.Cmd, pipe *os.File) uintptr {
	const standardStreams = 3
	cmd.ExtraFiles = append(cmd.ExtraFiles, pipe)
	return uintptr(standardStreams + len(cmd.ExtraFiles) - 1)
}

// isBrokenPipe reports whether a write failed because nothing reads any more.
func isBrokenPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
