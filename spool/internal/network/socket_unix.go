//go:build unix

package network

import "syscall"

const (
	errAddressInUse = syscall.EADDRINUSE
	errReset        = syscall.ECONNRESET
)

func resetOnClose(fd uintptr) {
	_ = syscall.SetsockoptLinger(int(fd), syscall.SOL_SOCKET, syscall.SO_LINGER, &syscall.Linger{Onoff: 1})
}
