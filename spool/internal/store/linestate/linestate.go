// Package linestate stores what is remembered of each line and folder between jobs.
package linestate

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"sync"

	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
)

// format is the version of the files that this program writes.
const format = 1

// A Line is what is remembered of one line or folder.
type Line struct {
	Format int    `json:"format"`
	Key    string `json:"key"`

	// Turn is that of the journal entry which this comes after. Recovery
	// goes by it and not by the time, which on a small computer may jump.
	Turn int64 `json:"turn"`

	State    printer.State   `json:"state"`
	Bookmark json.RawMessage `json:"bookmark,omitempty"`
}

// A Store keeps lines, a file each. It is safe for concurrent use.
type Store struct {
	Disk   durable.Disk
	Folder string

	writing sync.Mutex

	mu    sync.Mutex
	lines map[string]Line
}

// Load reads every file. One that is damaged is reported and forgotten, since
// the worst outcome is a job in the wrong pitch or printed twice.
func (s *Store) Load(damaged func(error)) error {
	files, err := s.Disk.ReadDir(s.Folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, f := range files {
		path := filepath.Join(s.Folder, f.Name())
		if filepath.Ext(path) != ".json" {
			continue
		}
		data, err := s.Disk.ReadFile(path)
		if err != nil {
			return err
		}
		var found Line
		if err := durable.DecodeStrictly(path, data, format, &found); errors.Is(err, durable.ErrNewer) {
			return err
		} else if errors.Is(err, durable.ErrUnknown) {
			return fmt.Errorf("%w. If you remove it instead, its line starts afresh", err)
		} else if err != nil {
			damaged(err)
			continue
		}
		s.keep(found)
	}
	if len(files) == 0 {
		return nil
	}
	return s.Disk.SyncFolder(s.Folder) // the process that wrote them may have died before it did
}

func (s *Store) keep(latest Line) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.lines == nil {
		s.lines = map[string]Line{}
	}
	s.lines[latest.Key] = latest
}

// Get returns what is stored for a key.
func (s *Store) Get(key string) Line {
	s.mu.Lock()
	defer s.mu.Unlock()
	found := s.lines[key]
	found.Key = key
	return found
}

// Put stores a line, unless a later turn of it is stored already.
func (s *Store) Put(latest Line) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	if latest.Turn < s.Get(latest.Key).Turn {
		return nil
	}
	latest.Format = format
	sum := sha256.Sum256([]byte(latest.Key))
	err := s.Disk.MakeFolder(s.Folder, durable.PrivateFolder)
	if err == nil {
		err = s.Disk.Replace(filepath.Join(s.Folder, fmt.Sprintf("%x.json", sum[:8])), durable.Private, durable.JSON(latest))
	}
	if err == nil {
		s.keep(latest)
	}
	return err
}
