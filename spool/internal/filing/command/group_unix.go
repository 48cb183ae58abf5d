//go:build unix

package command

import (
	"os/exec"
	"syscall"
)

// isolate gives the command a process group of its own, so that the time limit
// ends its children too, and a Ctrl-C meant for us doesn't reach it.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
