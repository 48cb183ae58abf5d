package durable

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

const noLinks = 0

// leaveToOwner has nothing to do: a new file inherits its folder's access list.
func leaveToOwner(*os.File) {}

// SyncFolder does nothing: Windows can't sync a folder, and NTFS journals its names.
func (system) SyncFolder(string) error { return nil }

// lockedByte is far past the end of any file. Windows enforces its locks, and
// others must still be able to read.
func lockedByte() *windows.Overlapped { return &windows.Overlapped{OffsetHigh: 1 << 30} }

func lock(f *os.File, wait bool) error {
	flags := uint32(windows.LOCKFILE_EXCLUSIVE_LOCK)
	if !wait {
		flags |= windows.LOCKFILE_FAIL_IMMEDIATELY
	}
	err := windows.LockFileEx(windows.Handle(f.Fd()), flags, 0, 1, 0, lockedByte())
	if errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
		return ErrLocked
	}
	return err
}

func unlock(f *os.File) { _ = windows.UnlockFileEx(windows.Handle(f.Fd()), 0, 1, 0, lockedByte()) }

// Remove lets go of the file and deletes it, in that order, since Windows can't
// delete a file that is open. If another has opened it meanwhile, it is theirs.
func (l lockedFile) Remove() error {
	_ = l.Close()
	if err := os.Remove(l.Name()); !errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
		return err
	}
	return nil
}
