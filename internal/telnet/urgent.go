package telnet

import (
	"net"
	"syscall"
)

// keepUrgentDataInline matters because a host sends half of the Synch signal,
// IAC DM, as TCP urgent data. By default the kernel takes that byte out of the
// stream, and the other half would be misread.
func keepUrgentDataInline(conn net.Conn) {
	socket, ok := conn.(syscall.Conn)
	if !ok {
		return
	}
	if raw, err := socket.SyscallConn(); err == nil {
		_ = raw.Control(setInline) // fails only on a closed connection, which Read reports
	}
}
