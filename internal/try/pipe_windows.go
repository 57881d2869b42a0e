package try

import (
	"errors"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/windows"
)

// inherit passes a pipe to cmd, and returns the handle that it has there. The handles
// of os.Pipe are inheritable, but reach only a process that lists them.
func inherit(cmd *exec.Cmd, pipe *os.File) uintptr {
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{}
	}
	cmd.SysProcAttr.AdditionalInheritedHandles = append(cmd.SysProcAttr.AdditionalInheritedHandles, syscall.Handle(pipe.Fd()))
	return pipe.Fd()
}

// isBrokenPipe reports whether a write failed because nothing reads any more.
func isBrokenPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA)
}
