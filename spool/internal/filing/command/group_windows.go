package command

import (
	"os/exec"
	"syscall"
)

// isolate keeps a Ctrl-C meant for us from reaching the command.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}
