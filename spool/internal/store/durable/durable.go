// Package durable writes files that survive a crash, and locks them between processes.
//
// A name is on disk only once its folder has been synced, so everything here
// that makes a name syncs the folder too. All of it goes through a [Disk], so
// that a test can cut the power.
package durable

import (
	"cmp"
	"encoding/json"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/fanfold-printer/fanfold/internal/draft"
)

// Private is the mode of files that only their owner may read.
const Private fs.FileMode = 0o600

// PrivateFolder is the mode of a folder for such files.
const PrivateFolder fs.FileMode = 0o700

// Create makes a file that doesn't exist yet, for reading and writing.
func (d Disk) Create(path string, mode fs.FileMode) (File, error) {
	return d.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
}

// A Draft is a file that is written and synced, but still has a hidden name.
type Draft struct {
	draft.Draft
	disk Disk
}

// DraftPath returns the hidden name of a draft of path.
func DraftPath(path, tag string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+tag+".tmp")
}

// Prepare writes a draft of path. Its temporary name depends only on path and
// tag, so work that is redone after a crash replaces what the crash left.
// Writers that may overlap need different tags.
func (d Disk) Prepare(path, tag string, mode fs.FileMode, write func(io.Writer) error) (*Draft, error) {
	file := &Draft{draft.Draft{Names: d, Hidden: DraftPath(path, tag), Path: path}, d}
	file.Discard()
	f, err := d.Create(file.Hidden, mode)
	if err != nil {
		return nil, err
	}
	_ = f.Chmod(mode) // FAT has no modes
	if err = draft.Fill(f, write); err == nil {
		err = f.Sync()
	}
	if err = cmp.Or(err, f.Close()); err != nil {
		file.Discard()
		return nil, err
	}
	return file, nil
}

// Commit gives drafts in one folder their names. A power cut may keep any of
// the names and lose the others.
func Commit(drafts ...*Draft) error {
	for _, d := range drafts {
		if err := d.Rename(); err != nil {
			return err
		}
	}
	return drafts[0].disk.SyncFolder(filepath.Dir(drafts[0].Path))
}

// JSON returns a function for [Disk.Prepare] that writes value as indented JSON.
func JSON[T any](value T) func(io.Writer) error {
	return func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(value)
	}
}

// Replace writes a file whole or not at all.
func (d Disk) Replace(path string, mode fs.FileMode, write func(io.Writer) error) error {
	file, err := d.Prepare(path, "", mode, write)
	if err != nil {
		return err
	}
	if err = Commit(file); err != nil {
		file.Discard()
	}
	return err
}
