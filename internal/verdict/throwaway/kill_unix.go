//go:build unix

package throwaway

import (
	"os"
	"os/exec"
	"syscall"
)

// KillGroupOnCancel makes the end of cmd's context kill the processes that cmd has started too.
func KillGroupOnCancel(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

// KillOrphans kills what a process that has ended has left running.
func KillOrphans(process *os.Process) {
	_ = syscall.Kill(-process.Pid, syscall.SIGKILL) // fails in the usual case that there is nothing
}
