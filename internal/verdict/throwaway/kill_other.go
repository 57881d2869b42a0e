//go:build !unix

package throwaway

import (
	"os"
	"os/exec"
	"strconv"
)

// KillGroupOnCancel makes the end of cmd's context kill the processes that cmd has
// started too. Where Windows's taskkill is missing, only cmd itself is killed.
func KillGroupOnCancel(cmd *exec.Cmd) {
	cmd.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
}

// KillOrphans can do nothing here: without process groups, the children of a
// process that has ended cannot be found.
func KillOrphans(*os.Process) {}
