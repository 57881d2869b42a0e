//go:build !unix

package verdict

import (
	"os"
	"os/exec"
	"strconv"
)

// killGroupOnCancel makes the end of cmd's context kill the processes that cmd has
// started too. Where Windows's taskkill is missing, only cmd itself is killed.
func killGroupOnCancel(cmd *exec.Cmd) {
	cmd.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
}

// killOrphans can do nothing here: without process groups, the children of a
// process that has ended cannot be found.
func killOrphans(*os.Process) {}
