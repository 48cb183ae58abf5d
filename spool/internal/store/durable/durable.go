// Package durable writes files that survive a crash, and locks them between processes.
//
// A name is on disk only once its folder has been synced, so everything here
// that makes a name syncs the folder too. All of it goes through a [Disk], so
// that a test can cut the power.
package durable

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// Private is the mode of files that only their owner may read.
const Private fs.FileMode = 0o600

// renameWait is how long a rename on Windows waits for a reader or a virus scanner to let go.
const renameWait = 2 * time.Second

// Create makes a file that doesn't exist yet, for reading and writing.
func (d Disk) Create(path string, mode fs.FileMode) (File, error) {
	return d.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
}

// A Draft is a file that is written and synced, but still has a hidden name.
type Draft struct {
	disk            Disk
	temporary, path string
}

// DraftPath returns the hidden name of a draft of path.
func DraftPath(path, tag string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+tag+".tmp")
}

// Prepare writes a draft of path. Its temporary name depends only on path and
// tag, so work that is redone after a crash replaces what the crash left.
// Writers that may overlap need different tags.
func (d Disk) Prepare(path, tag string, mode fs.FileMode, write func(io.Writer) error) (*Draft, error) {
	draft := &Draft{d, DraftPath(path, tag), path}
	draft.Discard()
	f, err := d.Create(draft.temporary, mode)
	if err != nil {
		return nil, err
	}
	_ = f.Chmod(mode) // FAT has no modes
	buffered := bufio.NewWriterSize(f, 32<<10)
	if err = write(buffered); err == nil {
		err = buffered.Flush()
	}
	if err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		draft.Discard()
		return nil, err
	}
	return draft, nil
}

// Commit gives drafts in one folder their names. A power cut may keep any of
// the names and lose the others.
func Commit(drafts ...*Draft) error {
	for _, d := range drafts {
		if err := whileBusy(isBusy, renameWait, func() error { return d.disk.Rename(d.temporary, d.path) }); err != nil {
			return err
		}
	}
	return drafts[0].disk.SyncFolder(filepath.Dir(drafts[0].path))
}

// whileBusy tries again for as long as a file is busy, up to a limit.
func whileBusy(busy func(error) bool, limit time.Duration, try func() error) error {
	began := time.Now()
	for pause := time.Millisecond; ; pause *= 2 {
		if err := try(); !busy(err) {
			return err
		} else if time.Since(began) >= limit {
			return fmt.Errorf("%w; close any program that has the file open", err)
		}
		time.Sleep(pause)
	}
}

// Discard removes a draft that wasn't committed.
func (d *Draft) Discard() { _ = d.disk.Remove(d.temporary) }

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
	draft, err := d.Prepare(path, "", mode, write)
	if err != nil {
		return err
	}
	if err = Commit(draft); err != nil {
		draft.Discard()
	}
	return err
}
