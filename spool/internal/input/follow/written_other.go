//go:build !linux

package follow

import "io/fs"

// wasWritten can't tell here. Windows sets a file's time again when its writer closes it.
func wasWritten(fs.FileInfo) bool { return false }
