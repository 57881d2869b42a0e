//go:build unix

package verdict

import (
	"os"
	"os/exec"
	"syscall"
)

// killGroupOnCancel makes the end of cmd's context kill the processes that cmd has started too.
func killGroupOnCancel(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

// killOrphans kills what a process that has ended has left running.
func killOrphans(process *os.Process) {
	_ = syscall.Kill(-process.Pid, syscall.SIGKILL) // fails in the usual case that there is nothing
}
