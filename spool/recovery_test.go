package spool

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

// An entry has its first job's id, so without its cuts it looks filed.
func TestALostLogLosesNothingThatFollowsAFiledJob(t *testing.T) {
	t.Parallel()
	s, err := assemble(Config{Data: t.TempDir(), Printers: []PrinterConfig{{}}})
	must(t, err)
	entry, err := s.filer.Journal.Create(journal.Header{})
	must(t, err)
	const first, second = condensed + "first\f", "second\f"
	_, err = io.WriteString(entry, first+second)
	must(t, err)
	must(t, entry.Cut(journal.Cut{At: int64(len(first)), By: archive.Banner}))
	job := entry.TakeEnded()[0]
	received, _ := entry.Read(job)
	must(t, s.filer.Archive.Add(&archive.Record{ID: job.ID, EndedBy: job.Ending}, received, 0o600))
	entry.Close()
	must(t, os.Remove(filepath.Join(s.filer.Journal.Folder, job.ID+".log")))

	r := startIn(t, s.Data(), PrinterConfig{})
	await(t, "the journal to empty", func() bool { return !r.Pending(job.ID) })
	equal(t, "the jobs", len(readArchive(t, s.Data())), 2)
	if !t.Failed() {
		equal(t, "the second's pitch", r.sheets(r.finish(first, second)[1])[0].Runs[0].Pitch, 4800)
	}
}
