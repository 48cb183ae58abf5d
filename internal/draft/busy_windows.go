package draft

import (
	"errors"

	"golang.org/x/sys/windows"
)

// isBusy reports whether a rename failed because either file is open. Unless a
// program asks otherwise, as package os doesn't, an open file keeps its name.
func isBusy(err error) bool {
	return errors.Is(err, windows.ERROR_ACCESS_DENIED) || errors.Is(err, windows.ERROR_SHARING_VIOLATION)
}
