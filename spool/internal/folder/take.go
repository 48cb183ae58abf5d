package folder

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"net/url"
	"os"
	"path/filepath"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/intake"
)

// errChanged means that the file is no longer the one that was listed. The next listing sees to it.
var errChanged = errors.New("the file changed")

// errStillOpen keeps a file from being removed under a writer that has only
// paused, and would write the rest to nowhere.
var errStillOpen = errors.New("a program still has it open, so it is printed once that closes it; use --follow for a file that stays open")

// keyOf escapes a name for JSON, which would mangle one that isn't UTF-8.
func keyOf(name string) string { return url.PathEscape(name) }

func nameOf(key string) string {
	name, _ := url.PathUnescape(key)
	return name
}

// take journals a file, unless that was done before, and removes it.
func (w *Watcher) take(name string, v version) error {
	path := filepath.Join(w.Path, name)
	if earlier, ok := w.taken[keyOf(name)]; !ok || earlier != v {
		if err := w.journal(path, v); err != nil {
			return err
		}
	}
	if err := unchanged(path, v); err != nil {
		return err
	}
	if err := os.Remove(path); err != nil {
		return fmt.Errorf("it is printed, but cannot be removed: %w; let fanfold write to the folder", cause(err))
	}
	delete(w.taken, keyOf(name))
	delete(w.seen, name)
	return nil
}

func (w *Watcher) journal(path string, v version) error {
	f, err := os.OpenFile(path, os.O_RDONLY|plainFilesOnly, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return errChanged
	} else if err != nil {
		return fmt.Errorf("cannot read it: %w; check its permissions", cause(err))
	}
	defer f.Close()
	if info, err := f.Stat(); err != nil || !info.Mode().IsRegular() || versionOf(info) != v {
		return errChanged
	}
	if hasWriter(f) {
		return errStillOpen
	}

	name := filepath.Base(path)
	source := archive.Source{Input: archive.Watch, Address: w.Path, File: name}
	document, err := w.Printer.Receive(source, v.Size, intake.Arrival{})
	if err != nil {
		return err
	}
	taken := maps.Clone(w.taken)
	taken[keyOf(name)] = v
	mark, err := json.Marshal(taken)
	if err == nil {
		_, err = io.Copy(document, f)
	}
	if err == nil {
		err = unchanged(path, v)
	}
	if err == nil {
		err = document.Seal(intake.Closing{Source: source, Key: w.key(), Bookmark: mark})
	}
	if err != nil {
		document.Discard()
		return err
	}
	w.taken = taken
	document.File()
	return nil
}

func unchanged(path string, v version) error {
	if info, err := os.Lstat(path); err != nil || versionOf(info) != v {
		return errChanged
	}
	return nil
}

// cause strips an error of the path, which the log gives anyway.
func cause(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err
	}
	return err
}
