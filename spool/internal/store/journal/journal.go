// Package journal keeps bytes safe between their arrival and their filing.
//
// An [Entry] is what one line or document brought in one stretch, and holds one
// job or, if it is cut at banner pages, several. It is two files. ID.prn has the
// bytes, each written as soon as it is read. ID.log has a line of JSON for each
// thing known of them, beginning with the [Header]. Both only grow. A line that
// is torn or corrupt is passed over, and costs what it said but none of the bytes.
//
// A power cut may keep any part of what was not synced, in any order. So a cut
// or a seal is written only once the bytes before it are on disk, and a bookmark,
// which is too frequent for that, has their checksum.
//
// Whoever works on an entry holds a lock on its log. An entry that can be locked
// is an orphan, and anyone may [Journal.Adopt] it. That is all that the processes
// sharing a data folder need to know of each other.
package journal

import (
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
	"github.com/fanfold-printer/fanfold/spool/internal/store/jobid"
)

// Format is the version of the log that this program writes.
const Format = 1

const (
	dataExtension = ".prn"
	logExtension  = ".log"
)

// A Journal is a journal folder.
type Journal struct {
	Disk   durable.Disk
	Folder string
}

func (j Journal) path(id, extension string) string { return filepath.Join(j.Folder, id+extension) }

// Create starts an entry. It fills in the header's format, and its id and time if it has no id.
func (j Journal) Create(header Header) (*Entry, error) {
	if header.Format = Format; header.ID == "" {
		header.Received = time.Now()
		header.ID = archive.NewID(header.Received)
	}
	log, err := j.Disk.Lock(j.path(header.ID, logExtension), true)
	if err != nil {
		return nil, err
	}
	if info, err := log.Stat(); err == nil && info.Size() > 0 { // another process had the same id
		_ = log.Close()
		header.ID = jobid.Another(header.ID)
		return j.Create(header)
	}
	e := &Entry{journal: j, log: log, contents: newContents(header, 0)}
	err = appendLine(e, header)
	if err == nil && (header.Bookmarked || header.Source.Input == archive.Watch) {
		// The input will read these bytes again. Without their header they would be filed as well.
		err = errors.Join(
			log.Sync(),
			j.Disk.SyncFolder(j.Folder),
		)
	}
	if err == nil {
		e.data, err = j.Disk.Create(j.path(header.ID, dataExtension), durable.Private)
	}
	if err != nil {
		_ = e.Remove()
		return nil, err
	}
	return e, nil
}

// IDs lists the entries, oldest first.
func (j Journal) IDs() ([]string, error) {
	files, err := j.Disk.ReadDir(j.Folder)
	var ids []string
	for _, f := range files {
		extension := filepath.Ext(f.Name())
		if id := strings.TrimSuffix(f.Name(), extension); archive.ValidID(id) && (extension == dataExtension || extension == logExtension) {
			ids = append(ids, id)
		}
	}
	return slices.Compact(ids), err
}

// Probe reports whether the journal's disk takes writes.
func (j Journal) Probe() error {
	if err := j.Disk.MakeFolder(j.Folder, durable.FolderMode(durable.Private)); err != nil {
		return err
	}
	draft, err := j.Disk.Prepare(filepath.Join(j.Folder, "probe"), "", durable.Private, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 64<<10))
		return err
	})
	if err == nil {
		draft.Discard()
	}
	return err
}
