//go:build unix

package durable

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

const noLinks = syscall.O_NOFOLLOW

// leaveToOwner gives what root has just made to the owner of its folder.
// Otherwise "sudo fanfold jobs rerender" would lock the service out of that job.
func leaveToOwner(f *os.File) {
	if os.Geteuid() != 0 {
		return
	}
	if folder, err := os.Stat(filepath.Dir(f.Name())); err == nil {
		if owner := folder.Sys().(*syscall.Stat_t); owner.Uid != 0 {
			_ = f.Chown(int(owner.Uid), int(owner.Gid)) // a file server may not trust root
		}
	}
}

// SyncFolder puts a folder's list of names on disk.
func (system) SyncFolder(path string) error {
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrPermission) {
		return nil // we may enter it but not list it, as some keep /home, and so can't sync it
	} else if err != nil {
		return err
	}
	defer f.Close()
	err = f.Sync()
	if errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		return nil // network file systems that can't sync a folder have no need to
	}
	return err
}

func lock(f *os.File, wait bool) error {
	how := syscall.LOCK_EX
	if !wait {
		how |= syscall.LOCK_NB
	}
	for {
		switch err := syscall.Flock(int(f.Fd()), how); {
		case errors.Is(err, syscall.EINTR):
		case errors.Is(err, syscall.EWOULDBLOCK):
			return ErrLocked
		default:
			return err
		}
	}
}

func unlock(f *os.File) { _ = syscall.Flock(int(f.Fd()), syscall.LOCK_UN) }

// Remove deletes the file and lets go of it, in that order: otherwise it might
// be deleted under the next to lock it.
func (l lockedFile) Remove() error {
	defer l.Close()
	return os.Remove(l.Name())
}
