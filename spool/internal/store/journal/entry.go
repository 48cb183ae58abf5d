package journal

import (
	"cmp"
	"encoding/json"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"slices"
	"sync"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
	"github.com/fanfold-printer/fanfold/spool/internal/store/jobid"
)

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

	sum uint32 // of the bytes written

	ids          *jobid.Sequence // nil unless the entry will be cut
	afterControl bool            // the last byte may have ended a page

	synced                        int64
	nameSynced                    bool
	dataSyncFailed, logSyncFailed bool
}

// appendLine writes after the last whole line, over whatever a failed write left.
func appendLine[T Header | note](e *Entry, value T) error {
	line, err := json.Marshal(value)
	if err != nil {
		return err
	}
	if e.lineLost {
		line = append([]byte(`{"resume":true}`+"\n"), line...)
	}
	if e.unended {
		line = append([]byte{unwritten[0], '\n'}, line...) // so that it still reads as torn
	}
	if _, err := e.log.WriteAt(append(line, '\n'), e.logSize); err != nil {
		return err
	}
	e.logSize += int64(len(line)) + 1
	e.lineLost, e.unended = false, false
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
	if err := e.noteArrival(p); err != nil {
		return 0, err
	}
	n, err := e.data.WriteAt(p, e.size)
	e.sum = crc32.Update(e.sum, crc32.IEEETable, p[:n])
	e.mu.Lock()
	e.size += int64(n)
	e.written = time.Now()
	e.mu.Unlock()
	return n, err
}

// Edit records an edit, at an offset in the entry.
func (e *Entry) Edit(edit archive.Edit) error { return e.record(note{Edit: &edit}) }

// Mark records where the input stands after the bytes written so far.
func (e *Entry) Mark(place json.RawMessage) error {
	return e.record(note{Bookmark: &bookmark{e.size, place, new(e.sum)}})
}

// Bookmark returns the input's last recorded place, or nil.
func (e *Entry) Bookmark() json.RawMessage { return e.bookmark.Place }

// Cut ends the last job at an offset, and gives the rest a new id. The cut must
// be synced before the job is filed.
func (e *Entry) Cut(cut Cut) error {
	if e.synced < cut.At {
		if err := e.Sync(); err != nil { // the log too, for the bookmark that covers the job
			return err
		}
	}
	cut.Time = e.written
	cut.ID, cut.Began = e.nextJob(cut.At)
	return e.record(note{Cut: &cut})
}

// Seal ends the entry and puts it on disk. After an error it may be called again.
func (e *Entry) Seal(seal Seal) error {
	if err := e.syncData(); err != nil {
		return err
	}
	if e.seal == nil {
		seal.Size, seal.Time = e.size, cmp.Or(e.written, e.Header.Received)
		if seal.Bookmark == nil {
			seal.Bookmark = e.bookmark.Place // whose own line a power cut may yet take
		}
		if err := e.record(note{Seal: &seal}); err != nil {
			return err
		}
	}
	return e.syncLogAndNames()
}

// Sealed reports whether the entry has ended.
func (e *Entry) Sealed() bool { return e.seal != nil }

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
	for i, job := range ended {
		ended[i].edits = append([]archive.Edit{}, e.editsOf(job)...)
	}
	e.edits = slices.DeleteFunc(e.edits, func(edit archive.Edit) bool { return edit.At+max(edit.Length, 1) <= e.last().From })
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
// without them means nothing to whoever finds it, but bytes without their log
// would be filed again. Windows can't remove a file that is open.
func (e *Entry) Remove() error {
	if e.data != nil {
		_ = e.data.Close()
	}
	err := e.journal.Disk.Remove(e.journal.path(e.Header.ID, dataExtension))
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		err = e.journal.Disk.SyncFolder(e.journal.Folder)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		_ = e.log.Close()
		return err
	}
	if err := e.log.Remove(); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
