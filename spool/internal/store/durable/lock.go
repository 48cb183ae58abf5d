package durable

import (
	"errors"
	"io/fs"
	"os"
)

// ErrLocked means that another process, or another part of this one, holds the lock.
var ErrLocked = errors.New("locked")

// A Locked file is held against everyone else who locks it. The system lets go
// of it when the process dies, so a lock is never stale.
type Locked interface {
	File

	// Remove deletes the file and lets go of it.
	Remove() error
}

type lockedFile struct{ *os.File }

func (s system) Lock(path string, wait bool) (Locked, error) {
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, Private)
	if err == nil {
		leaveToOwner(f)
	} else if errors.Is(err, fs.ErrExist) {
		f, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE|noLinks, Private) // it may have gone again
	}
	if err != nil {
		return nil, err
	}
	if err := lock(f, wait); err != nil {
		_ = f.Close()
		return nil, &os.PathError{Op: "lock", Path: path, Err: err}
	}
	if isRemoved(f) { // by whoever held it, so that its lock keeps nobody out
		_ = lockedFile{f}.Close()
		return s.Lock(path, wait)
	}
	return lockedFile{f}, nil
}

func isRemoved(f *os.File) bool {
	named, err := os.Stat(f.Name())
	if err != nil {
		return errors.Is(err, fs.ErrNotExist)
	}
	held, err := f.Stat()
	return err == nil && !os.SameFile(held, named)
}

// Close lets go of the file. It unlocks first, because a child process that is
// between fork and exec shares the descriptor and would keep the lock alive.
func (l lockedFile) Close() error {
	unlock(l.File)
	return l.File.Close()
}
