package spool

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

// memoFormat is the version of the memos that this program writes.
const memoFormat = 1

// A memo is what is remembered of one line or folder between jobs.
type memo struct {
	Format int    `json:"format"`
	Key    string `json:"key"`

	// Turn is that of the journal entry which the memo comes after. Recovery
	// goes by it and not by the time, which on a small computer may jump.
	Turn int64 `json:"turn"`

	State    printer.State   `json:"state"`
	Bookmark json.RawMessage `json:"bookmark,omitempty"`
}

// A memory keeps memos, a file each.
type memory struct {
	disk   durable.Disk
	folder string

	mu    sync.Mutex
	memos map[string]memo
}

// load reads every memo. One that is damaged is reported and forgotten, since
// the worst outcome is a job in the wrong pitch or printed twice.
func (m *memory) load(damaged func(error)) error {
	files, err := m.disk.ReadDir(m.folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, f := range files {
		path := filepath.Join(m.folder, f.Name())
		if filepath.Ext(path) != ".json" {
			continue
		}
		data, err := m.disk.ReadFile(path)
		if err != nil {
			return err
		}
		var found memo
		if err := durable.DecodeStrictly(path, data, memoFormat, &found); errors.Is(err, durable.ErrNewer) {
			return err
		} else if errors.Is(err, durable.ErrUnknown) {
			return fmt.Errorf("%w. If you remove it instead, its line starts afresh", err)
		} else if err != nil {
			damaged(err)
			continue
		}
		m.keep(found)
	}
	if len(files) == 0 {
		return nil
	}
	return m.disk.SyncFolder(m.folder) // the process that wrote them may have died before it did
}

func (m *memory) keep(latest memo) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.memos == nil {
		m.memos = map[string]memo{}
	}
	m.memos[latest.Key] = latest
}

func (m *memory) get(key string) memo {
	m.mu.Lock()
	defer m.mu.Unlock()
	found := m.memos[key]
	found.Key = key
	return found
}

// put stores a memo. Each key has one writer.
func (m *memory) put(latest memo) error {
	latest.Format = memoFormat
	sum := sha256.Sum256([]byte(latest.Key))
	err := m.disk.MakeFolder(m.folder, privateFolder)
	if err == nil {
		err = m.disk.Replace(filepath.Join(m.folder, fmt.Sprintf("%x.json", sum[:8])), durable.Private, durable.JSON(latest))
	}
	if err == nil {
		m.keep(latest)
	}
	return err
}
