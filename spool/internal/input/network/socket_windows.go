package network

import (
	"errors"
	"unsafe"

	"golang.org/x/sys/windows"
)

const errAddressInUse = windows.WSAEADDRINUSE

// cutShort reports whether a write's error means that the peer may have had more to send.
func cutShort(err error) bool { return errors.Is(err, windows.WSAECONNRESET) }

// resetOnClose has nothing to do: Windows resets the connections of a process that dies.
func resetOnClose(uintptr) {}

// readable reports whether bytes are waiting.
func readable(fd uintptr) bool {
	const fionread = 0x4004667F // winsock2.h
	var waiting, size uint32
	err := windows.WSAIoctl(windows.Handle(fd), fionread, nil, 0, (*byte)(unsafe.Pointer(&waiting)), uint32(unsafe.Sizeof(waiting)), &size, nil, 0)
	return err == nil && waiting > 0
}
