//go:build !linux && !darwin && !windows

package folder

import "io/fs"

// plainFilesOnly has no flag here. The file is checked once it is open.
const plainFilesOnly = 0

// changeTime is unknown here, so size and time of writing alone tell files apart.
func changeTime(fs.FileInfo) int64 { return 0 }
