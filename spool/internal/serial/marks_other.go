//go:build unix && !linux

package serial

import "os"

// markErrors leaves the port alone: on macOS, changing any setting would undo
// an unusual baud rate.
func markErrors(*os.File) bool { return false }
