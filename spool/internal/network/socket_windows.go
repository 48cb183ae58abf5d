package network

import "golang.org/x/sys/windows"

const (
	errAddressInUse = windows.WSAEADDRINUSE
	errReset        = windows.WSAECONNRESET
)

// resetOnClose has nothing to do: Windows resets the connections of a process that dies.
func resetOnClose(uintptr) {}
