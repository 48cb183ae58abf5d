// Package archive reads and writes the folder in which fanfold files its jobs.
//
// A job is three files under archive/YYYY/MM/DD, named for its id. The .prn has
// the bytes as they were received and never changes. The .pdf is made from
// them, and is missing if they were refused or printed nothing. The .json is
// the job's [Record]. Each file appears whole or not at all, and the record
// last, so a job exists exactly when its record does.
//
// There is no index. An id holds its date, so a job is found without a search,
// and any number of processes may use an archive at once.
package archive

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/fanfold-printer/fanfold/internal/dirlist"
	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
)

// ErrNotFound means that there is no job with an id.
var ErrNotFound = errors.New("no such job")

// ErrNewer means that a record was written by a later version of fanfold.
var ErrNewer = durable.ErrNewer

// An Archive is the archive of one data folder.
type Archive struct {
	diskField //nolint:unused // reached through durable.DiskOf
	data      string

	// syncedDay is the last day's folder whose name is known to be on disk.
	syncedDay atomic.Pointer[string]
}

type diskField = durable.DiskField //nolint:unused // embedded above

func (a *Archive) disk() durable.Disk { return durable.DiskOf(a) }

// Open returns the archive of a data folder. It touches nothing, and an
// archive that doesn't exist yet is empty.
func Open(dataFolder string) *Archive { return &Archive{data: dataFolder} }

// Folder returns the path of the folder that holds the years.
func (a *Archive) Folder() string { return filepath.Join(a.data, "archive") }

// Paths are where a job's files are, or would be.
type Paths struct {
	PRN  string `json:"prn"`
	PDF  string `json:"pdf"`
	JSON string `json:"json"`
}

// Paths returns the paths of a job's files. They are empty if id isn't [ValidID].
func (a *Archive) Paths(id string) Paths {
	if !ValidID(id) {
		return Paths{}
	}
	stem := filepath.Join(a.Folder(), dayOf(id), id)
	return Paths{stem + ".prn", stem + ".pdf", stem + ".json"}
}

// Get reads a job's record. The id may come from anyone.
func (a *Archive) Get(id string) (*Record, error) { return a.read(id, durable.Decode) }

func (a *Archive) read(id string, decode func(string, []byte, int, *Record) error) (*Record, error) {
	path := a.Paths(id).JSON
	data, err := a.disk().ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w: %q", ErrNotFound, id)
	} else if err != nil {
		return nil, err
	}
	var r Record
	if err := decode(path, data, Format, &r); err != nil {
		return nil, err
	}
	if r.ID != id {
		return nil, fmt.Errorf("%s is damaged: it is the record of job %q", path, r.ID)
	}
	return &r, nil
}

// IDs yields the id of every job, newest first, without reading any record.
// A folder that can't be listed yields an error, and the rest follow.
func (a *Archive) IDs() iter.Seq2[string, error] { return a.stems(".json") }

// Records yields every job's record, newest first. One that can't be read
// yields an error, and the rest follow.
func (a *Archive) Records() iter.Seq2[*Record, error] {
	return func(yield func(*Record, error) bool) {
		for id, err := range a.IDs() {
			var r *Record
			if err == nil {
				r, err = a.Get(id)
			}
			if !yield(r, err) {
				return
			}
		}
	}
}

// stems yields, once each, the ids that have a file with one of the extensions.
func (a *Archive) stems(extensions ...string) iter.Seq2[string, error] {
	const dayDepth = 3
	return func(yield func(string, error) bool) {
		var walk func(folder string, depth int) bool
		walk = func(folder string, depth int) bool {
			entries, err := dirlist.Read(a.disk().ReadDir, filepath.Join(a.Folder(), folder))
			if err != nil && !yield("", err) {
				return false
			}
			previous := ""
			for _, entry := range slices.Backward(entries) {
				name := entry.Name()
				id := strings.TrimSuffix(name, filepath.Ext(name))
				switch {
				case depth < dayDepth:
					// A year may be a link to another disk.
					if !entry.Type().IsRegular() && strings.Trim(name, "0123456789") == "" && !walk(filepath.Join(folder, name), depth+1) {
						return false
					}
				case id != previous && ValidID(id) && dayOf(id) == folder && slices.Contains(extensions, filepath.Ext(name)):
					if previous = id; !yield(id, nil) {
						return false
					}
				}
			}
			return true
		}
		walk("", 0)
	}
}
