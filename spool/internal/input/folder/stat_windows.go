package folder

import (
	"io/fs"
	"syscall"
)

// plainFilesOnly has no flag here. The file is checked once it is open.
const plainFilesOnly = 0

// changeTime is the time of creation, since a copy keeps the time of writing.
// Without it, a file that is sent again would pass for one that was printed.
func changeTime(info fs.FileInfo) int64 {
	return info.Sys().(*syscall.Win32FileAttributeData).CreationTime.Nanoseconds()
}
