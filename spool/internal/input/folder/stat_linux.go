package folder

import (
	"io/fs"
	"syscall"
)

// plainFilesOnly guards against a link or a pipe put in the file's place after the listing.
const plainFilesOnly = syscall.O_NOFOLLOW | syscall.O_NONBLOCK

// changeTime is a time that a copy with "cp -p" doesn't keep.
func changeTime(info fs.FileInfo) int64 { return info.Sys().(*syscall.Stat_t).Ctim.Nano() }
