package journal

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
)

// ErrNoOrphan means that an entry has a living owner, or has gone.
var ErrNoOrphan = errors.New("not an orphan")

// Adopt takes over an entry whose owner has died, and changes nothing in it. If
// its header was lost, the entry has salvage as its header, so that the bytes
// are still filed. An entry that this release can't obey gives
// [durable.ErrNewer] or [durable.ErrUnknown].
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
	text, err := io.ReadAll(e.log)
	if err != nil {
		return err
	}
	dataErr := e.openData()
	salvage.Format, salvage.ID, salvage.Received = Format, e.Header.ID, e.written
	found, err := parseLog(e.log.Name(), text, io.NewSectionReader(e.data, 0, e.size), salvage)
	switch {
	case err != nil: // first, since a later release may keep its bytes elsewhere
		return err
	case errors.Is(dataErr, fs.ErrNotExist):
		return ErrNoOrphan // it had not begun, or was being removed
	case dataErr != nil:
		return dataErr
	}
	e.contents = found
	return nil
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

// Corrupt reports whether the log has a line that no crash can explain.
func (e *Entry) Corrupt() bool { return e.corrupt }

// EndAtBookmark leaves out the bytes after an orphan's last bookmark, for an
// input that will read them again. It keeps them if a later bookmark may have been lost.
func (e *Entry) EndAtBookmark() {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.Header.Bookmarked && e.seal == nil && !e.bookmarkInDoubt {
		e.size = max(e.bookmark.Size, e.last().From)
	}
}

// IsStartOf reports whether a file begins with the entry's bytes, apart from
// any that a power cut may have kept from the disk.
func (e *Entry) IsStartOf(file io.Reader) bool {
	ours, theirs := bufio.NewReader(io.NewSectionReader(e.data, 0, e.size)), bufio.NewReader(file)
	for {
		a, err := ours.ReadByte()
		if err != nil {
			return errors.Is(err, io.EOF)
		}
		if b, err := theirs.ReadByte(); err != nil || a != b && !slices.Contains(unwritten[:], a) {
			return false
		}
	}
}
