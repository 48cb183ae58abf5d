//go:build unix

package main

import (
	"os/exec"
	"os/signal"
	"syscall"
	"testing"
)

func TestAnAfterJobCommandStillGetsSIGPIPE(t *testing.T) {
	surviveBrokenPipes()
	defer signal.Reset(syscall.SIGPIPE)
	err := exec.CommandContext(t.Context(), "sh", "-c", "kill -PIPE $$").Run()
	if err == nil || err.Error() != "signal: broken pipe" {
		t.Errorf("the command ended with %v", err)
	}
}
