package serial

import (
	"os"

	"golang.org/x/sys/unix"
)

// markErrors asks the system to mark damaged characters, and reports whether it
// will. Despite its name, INPCK also governs framing errors.
func markErrors(file *os.File) (marked bool) {
	raw, err := file.SyscallConn()
	if err != nil {
		return false
	}
	_ = raw.Control(func(fd uintptr) {
		if settings, err := unix.IoctlGetTermios(int(fd), unix.TCGETS); err == nil {
			settings.Iflag |= unix.PARMRK | unix.INPCK
			marked = unix.IoctlSetTermios(int(fd), unix.TCSETS, settings) == nil
		}
	})
	return marked
}
