package search

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// A rig is an archive and its index.
type rig struct {
	*testing.T
	data    string
	archive *archive.Archive
	index   *Index
}

func newRig(t *testing.T) *rig {
	// A path is a URI to SQLite.
	data := filepath.Join(t.TempDir(), "data #1 100%")
	s := &rig{T: t, data: data, archive: archive.Open(data)}
	s.index = s.another()
	return s
}

// another returns the index as a second process would have it.
func (s *rig) another() *Index {
	x := New(s.archive, Folder(s.data))
	s.Cleanup(x.Close)
	return x
}

func (s *rig) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func idOf(day, n int) string { return fmt.Sprintf("202503%02d-120000-%03d-aaaaa", day, n) }

// copyIn writes a job's files as cp would, and tells nobody.
func (s *rig) copyIn(id, text string, changes ...func(*archive.Record)) *archive.Record {
	job := &archive.Record{Format: archive.Format, ID: id, Printer: "la50", Status: archive.Printed, Digest: archive.Digest{Size: int64(len(text))}}
	for _, change := range changes {
		change(job)
	}
	record, err := json.Marshal(job)
	paths := s.archive.Paths(id)
	s.must(errors.Join(err, os.MkdirAll(filepath.Dir(paths.PRN), 0o700),
		os.WriteFile(paths.PRN, []byte(text), 0o600), os.WriteFile(paths.JSON, record, 0o600)))
	return job
}

// age dates every folder an hour back, so that a scan will trust their times.
func (s *rig) age() {
	then := time.Now().Add(-time.Hour)
	s.must(filepath.WalkDir(s.archive.Folder(), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			err = os.Chtimes(path, then, then)
		}
		return err
	}))
}

func (s *rig) search(q Query) Result {
	s.Helper()
	result, err := s.index.Search(s.Context(), q, func(err error) { s.Errorf("skipped: %v", err) })
	s.must(err)
	if result.Behind {
		s.Error("the index is still behind")
	}
	return result
}

func idsOf(result Result) (ids []string) {
	for _, hit := range result.Hits {
		ids = append(ids, hit.Job.ID)
	}
	return ids
}

func (s *rig) want(text string, ids ...string) {
	s.Helper()
	if got := idsOf(s.search(Query{Text: text})); !slices.Equal(got, ids) {
		s.Errorf("%q found %v, want %v", text, got, ids)
	}
}

// wantSkipped is want, for a search that must tell of what it could not read.
func (s *rig) wantSkipped(what, text string, ids ...string) {
	s.Helper()
	var skipped error
	result, err := s.index.Search(s.Context(), Query{Text: text}, func(err error) { skipped = errors.Join(skipped, err) })
	if s.must(err); skipped == nil || !strings.Contains(skipped.Error(), what) || !slices.Equal(idsOf(result), ids) {
		s.Errorf("%q found %v, want %v; it skipped %v, want %s", text, idsOf(result), ids, skipped, what)
	}
}

// keepingTime changes a job's day as rsync -a would, leaving its folder's time as it was.
func (s *rig) keepingTime(id string, change func()) {
	day := filepath.Dir(s.archive.Paths(id).JSON)
	before, err := os.Stat(day)
	s.must(err)
	change()
	s.must(os.Chtimes(day, before.ModTime(), before.ModTime()))
}
