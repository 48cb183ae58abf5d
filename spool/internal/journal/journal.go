// Package journal keeps bytes safe between their arrival and their filing.
//
// An [Entry] is what one line or document brought in one stretch, and holds one
// job or, if it is cut at banner pages, several. It is two files. ID.prn has the
// bytes, each written as soon as it is read. ID.log has a line of JSON for each
// thing known of them, beginning with the [Header]. Both only grow, so a crash
// leaves at worst a torn last line, which is ignored.
//
// Whoever works on an entry holds a lock on its log. An entry that can be locked
// is an orphan, and anyone may [Journal.Adopt] it. That is all that the processes
// sharing a data folder need to know of each other.
package journal

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/durable"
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
		header.ID = ""
		return j.Create(header)
	}
	e := &Entry{journal: j, log: log, contents: newContents(header, 0)}
	if err = appendLine(e, header); err == nil {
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

// ErrNoOrphan means that an entry has a living owner, or has gone.
var ErrNoOrphan = errors.New("not an orphan")

// Adopt takes over an entry whose owner has died. If its header was lost, the
// entry has salvage as its header, so that the bytes are still filed.
func (j Journal) Adopt(id string, salvage Header) (*Entry, error) {
	log, err := j.Disk.Lock(j.path(id, logExtension), false)
	if errors.Is(err, durable.ErrLocked) {
		return nil, ErrNoOrphan
	} else if err != nil {
		return nil, err
	}
	e := &Entry{journal: j, log: log, contents: newContents(Header{ID: id}, 0)}
	if err := e.load(salvage); err != nil {
		if errors.Is(err, ErrNoOrphan) {
			_ = e.Remove()
		} else {
			e.Close()
		}
		return nil, err
	}
	return e, nil
}

func (e *Entry) load(salvage Header) error {
	id := e.Header.ID
	text, err := io.ReadAll(e.log)
	if err != nil {
		return err
	}
	dataErr := e.openData()
	found, logErr := parseLog(e.log.Name(), id, text, e.size)
	switch {
	case errors.Is(logErr, durable.ErrNewer): // first, since that format may keep its bytes elsewhere
		return logErr
	case errors.Is(dataErr, fs.ErrNotExist):
		return ErrNoOrphan // it had not begun, or was being removed
	case dataErr != nil:
		return dataErr
	case logErr == nil:
		e.contents = found
		_ = e.log.Truncate(e.logSize) // only tidiness: new lines go at logSize
		return nil
	}
	salvage.Format, salvage.ID, salvage.Received = Format, id, e.written
	e.contents = newContents(salvage, e.size)
	if err := e.log.Truncate(0); err != nil {
		return err
	}
	return appendLine(e, salvage)
}

func (e *Entry) openData() (err error) {
	if e.data, err = e.journal.Disk.OpenFile(e.journal.path(e.Header.ID, dataExtension), os.O_RDWR, 0); err != nil {
		return err
	}
	info, err := e.data.Stat()
	if err == nil {
		e.size, e.written = info.Size(), info.ModTime()
	}
	return err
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
