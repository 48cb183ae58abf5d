package journal

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"slices"
	"sync"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/durable"
)

// maxEdits bounds what a noisy line can add to an entry's records.
const maxEdits = 10_000

// An Entry is open and locked. One goroutine writes to it, while others may
// read its finished jobs and mark them filed.
type Entry struct {
	journal Journal
	log     durable.Locked
	data    durable.File

	mu sync.Mutex
	contents
	written   time.Time
	tailTaken bool

	synced     int64
	syncFailed bool
	nameSynced bool
}

// appendLine writes after the last whole line, over whatever a failed write left.
func appendLine[T Header | note](e *Entry, value T) error {
	line, err := json.Marshal(value)
	if err != nil {
		return err
	}
	if _, err := e.log.WriteAt(append(line, '\n'), e.logSize); err != nil {
		return err
	}
	e.logSize += int64(len(line)) + 1
	return nil
}

func (e *Entry) record(n note) error {
	e.mu.Lock()
	defer e.mu.Unlock()
	if err := appendLine(e, n); err != nil {
		return err
	}
	e.apply(n)
	return nil
}

// Write appends bytes. After an error, those that weren't written may be written again.
func (e *Entry) Write(p []byte) (int, error) {
	n, err := e.data.WriteAt(p, e.size)
	e.mu.Lock()
	e.size += int64(n)
	e.written = time.Now()
	e.mu.Unlock()
	return n, err
}

// Edit records an edit, at an offset in the entry. Past a limit, the bytes print as received.
func (e *Entry) Edit(edit archive.Edit) error {
	if len(e.edits) >= maxEdits {
		return nil
	}
	return e.record(note{Edit: &edit})
}

// Mark records where the input stands after the bytes written so far.
func (e *Entry) Mark(place json.RawMessage) error {
	return e.record(note{Bookmark: &bookmark{e.size, place}})
}

// Bookmark returns the input's last recorded place, or nil.
func (e *Entry) Bookmark() json.RawMessage { return e.bookmark.Place }

// Cut ends the last job at an offset, and gives the rest a new id. The cut must
// be synced before the job is filed.
func (e *Entry) Cut(cut Cut) error {
	cut.Time = e.written
	cut.ID = archive.NewID(time.Now())
	return e.record(note{Cut: &cut})
}

// Seal ends the entry and puts it on disk. After an error it may be called again.
func (e *Entry) Seal(seal Seal) error {
	if e.seal == nil {
		seal.Size, seal.Time = e.size, cmp.Or(e.written, e.Header.Received)
		if err := e.record(note{Seal: &seal}); err != nil {
			return err
		}
	}
	return e.Sync()
}

// Sealed reports whether the entry has ended.
func (e *Entry) Sealed() bool { return e.seal != nil }

// Sync puts the entry on disk.
func (e *Entry) Sync() error {
	err := e.rewriteUnsynced()
	if err == nil {
		err = errors.Join(e.data.Sync(), e.log.Sync())
	}
	if err == nil && !e.nameSynced {
		err = e.journal.Disk.SyncFolder(e.journal.Folder)
	}
	if e.syncFailed = err != nil; err == nil {
		e.synced, e.nameSynced = e.size, true
	}
	return err
}

// rewriteUnsynced is for Linux, which forgets that pages are unwritten once it
// has reported a failure: a second fsync would succeed and write nothing.
func (e *Entry) rewriteUnsynced() error {
	if !e.syncFailed {
		return nil
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	_, dataErr := io.Copy(io.NewOffsetWriter(e.data, e.synced), io.NewSectionReader(e.data, e.synced, e.size-e.synced))
	_, logErr := io.Copy(io.NewOffsetWriter(e.log, 0), io.NewSectionReader(e.log, 0, e.logSize))
	return errors.Join(dataErr, logErr)
}

// Size returns how many bytes the entry holds.
func (e *Entry) Size() int64 {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.size
}

// Source returns the header's source, for those who aren't the entry's writer.
func (e *Entry) Source() archive.Source {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.Header.Source
}

// TakeEnded returns each job once, when it has ended. It then forgets the job,
// so that a line which is never silent doesn't fill the memory.
func (e *Entry) TakeEnded() []Job {
	e.mu.Lock()
	defer e.mu.Unlock()
	ended := slices.Clone(e.jobs[:len(e.jobs)-1])
	e.jobs = []Job{*e.last()}
	if e.seal != nil && !e.tailTaken {
		ended, e.tailTaken = append(ended, e.tail()), true
	}
	return ended
}

// Tail returns the last job, which reaches to the entry's end.
func (e *Entry) Tail() Job {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.tail()
}

// Read returns a job's bytes, and its edits with offsets from the job's start.
func (e *Entry) Read(job Job) (*io.SectionReader, []archive.Edit) {
	e.mu.Lock()
	defer e.mu.Unlock()
	return io.NewSectionReader(e.data, job.From, job.To-job.From), e.editsOf(job)
}

// MarkFiled records that a job needn't be filed again, even if it has since
// been taken out of the archive.
func (e *Entry) MarkFiled(id string) error {
	e.mu.Lock()
	defer e.mu.Unlock()
	return appendLine(e, note{Filed: id})
}

// Filed reports whether an earlier owner marked a job as filed.
func (e *Entry) Filed(id string) bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.filed[id]
}

// Close leaves the entry in the journal as an orphan.
func (e *Entry) Close() {
	if e.data != nil {
		_ = e.data.Close()
	}
	_ = e.log.Close()
}

// Remove deletes the entry. The bytes go first, while the lock is held: a log
// without them means nothing to whoever finds it. Windows can't remove a file
// that is open.
func (e *Entry) Remove() error {
	if e.data != nil {
		_ = e.data.Close()
	}
	err := e.journal.Disk.Remove(e.journal.path(e.Header.ID, dataExtension))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		_ = e.log.Close()
		return err
	}
	if err := e.log.Remove(); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
