package main

import (
	"os"
	"syscall"
)

// peakMemory returns the most that a process had resident. Linux starts a child's
// count at its parent's, so a comparison must keep this program small.
func peakMemory(state *os.ProcessState) int64 {
	return int64(state.SysUsage().(*syscall.Rusage).Maxrss) << 10 //nolint:unconvert // it is 32 bits on arm
}
