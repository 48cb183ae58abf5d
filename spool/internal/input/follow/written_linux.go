package follow

import (
	"io/fs"
	"syscall"
)

// wasWritten reports whether a file's time was set by a write. That gives it the
// same time of change, which utimes(2) doesn't, and leaves the time of access,
// which touch(1) doesn't.
func wasWritten(info fs.FileInfo) bool {
	times := info.Sys().(*syscall.Stat_t)
	return times.Mtim == times.Ctim && times.Mtim != times.Atim
}
