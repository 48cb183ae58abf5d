package telnet

import "syscall"

const soOOBInline = 0x100 // SO_OOBINLINE in winsock2.h

func setInline(fd uintptr) {
	_ = syscall.SetsockoptInt(syscall.Handle(fd), syscall.SOL_SOCKET, soOOBInline, 1)
}
