//go:build unix

package network

import (
	"errors"
	"syscall"

	"golang.org/x/sys/unix"
)

const errAddressInUse = syscall.EADDRINUSE

// cutShort reports whether a write's error means that the peer may have had
// more to send. EPIPE is what a peer that had finished first gives.
func cutShort(err error) bool {
	errno, ok := errors.AsType[syscall.Errno](err)
	return ok && errno != syscall.EPIPE
}

func resetOnClose(fd uintptr) {
	_ = syscall.SetsockoptLinger(int(fd), syscall.SOL_SOCKET, syscall.SO_LINGER, &syscall.Linger{Onoff: 1})
}

// readable polls, since to peek would take an error that the reader must hear of.
func readable(fd uintptr) bool {
	for {
		n, err := unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, 0)
		if !errors.Is(err, unix.EINTR) {
			return n != 0
		}
	}
}
