// Package dirlist lists folders that may not exist yet.
//
// A folder that was never made is simply empty. A symbolic link to a missing
// folder, such as one on a disk that is not mounted, gives the same error from
// the system, but must be reported: its files exist and cannot be seen.
package dirlist

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// Absent reports whether nothing is at path, not even a dangling link.
func Absent(path string) bool {
	_, err := os.Lstat(path)
	return errors.Is(err, fs.ErrNotExist)
}

// Read lists a folder with a function such as [os.ReadDir], except that
// an absent folder is empty, and the error
// for a dangling link names its target.
func Read(readDir func(string) ([]fs.DirEntry, error), folder string) ([]fs.DirEntry, error) {
	entries, err := readDir(folder)
	if !errors.Is(err, fs.ErrNotExist) {
		return entries, err
	}
	if target, err := os.Readlink(folder); err == nil {
		return nil, fmt.Errorf("%s is a link to %s, which is missing; mount its disk, or remove the link", folder, target)
	}
	return nil, nil
}
