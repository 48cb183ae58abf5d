package search

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

func TestALongJobIsReadInParts(t *testing.T) {
	s := newRig(t)
	page := strings.Repeat(strings.Repeat("x", 130)+"\r\n", 60) + "\f"
	s.copyIn(idOf(1, 1), "first\r\n"+strings.Repeat(page, 150)+"last")
	s.want("first last", idOf(1, 1))
	if m := s.search(Query{Text: "last"}).Hits[0].Match; m.Page != 151 {
		t.Errorf("the last word is on page %d", m.Page)
	}
}

func TestTheIndexFollowsTheArchive(t *testing.T) {
	s := newRig(t)
	s.want("")
	old, swedish := idOf(1, 1), idOf(2, 1)
	s.copyIn(old, "secret payroll")
	s.age()
	s.want("payroll", old)

	s.copyIn(idOf(1, 2), "payroll")
	text := "sm|rg}s\r\n"
	s.must(s.archive.Add(&archive.Record{ID: swedish}, io.NewSectionReader(strings.NewReader(text), 0, int64(len(text))), 0o600))
	s.age()
	s.want("payroll", idOf(1, 2), old)
	s.want("rg", swedish)

	_, err := s.archive.Rerender(t.Context(), swedish, archive.Redo{Settings: archive.Settings{Nation: la50.Sweden}})
	s.must(err)
	s.want("smörgås", swedish)
	s.want("rg")

	s.must(os.RemoveAll(filepath.Dir(s.archive.Paths(old).JSON)))
	if result := s.search(Query{Limit: 1}); result.Next != "" || !slices.Equal(idsOf(result), []string{swedish}) {
		t.Errorf("after a day was removed: %+v", result)
	}
}

func TestAJobThatIsHalfCopiedOrBad(t *testing.T) {
	s := newRig(t)
	half, bad, newer := idOf(1, 1), idOf(1, 2), idOf(1, 3)
	s.copyIn(half, "start finish")
	s.copyIn(bad, "start")
	s.copyIn(newer, "start", func(r *archive.Record) { r.Format++ })
	s.must(os.Truncate(s.archive.Paths(half).PRN, 6))
	s.must(os.Truncate(s.archive.Paths(bad).JSON, 6))
	s.age()
	var skipped []error
	result, err := s.index.Search(t.Context(), Query{Text: "start"}, func(err error) { skipped = append(skipped, err) })
	if err != nil || len(skipped) != 3 || !errors.Is(skipped[0], archive.ErrNewer) || !slices.Equal(idsOf(result), []string{half}) {
		t.Fatalf("found %v, %v; skipped %v", idsOf(result), err, skipped)
	}
	// Files that are fixed in place leave their folder's time as it was.
	for _, id := range []string{half, bad, newer} {
		s.copyIn(id, "start finish")
	}
	s.want("finish", newer, bad, half)
}

func TestAJobThatIsRestoredWithItsFoldersTime(t *testing.T) {
	s := newRig(t)
	id := idOf(1, 1)
	s.copyIn(id, "invoice")
	s.age()
	s.want("invoice", id)
	s.keepingTime(id, func() {
		s.must(os.Remove(s.archive.Paths(id).JSON))
		s.want("invoice")
		s.copyIn(id, "invoice")
	})
	s.want("invoice", id)
}

func TestAJobThatCouldNotBeReadIsTriedAgain(t *testing.T) {
	for name, spoil := range map[string]func(archive.Paths) error{
		"bytes gone":   func(p archive.Paths) error { return os.Remove(p.PRN) },
		"bytes fail":   func(p archive.Paths) error { return errors.Join(os.Remove(p.PRN), os.Mkdir(p.PRN, 0o700)) },
		"record gone":  func(p archive.Paths) error { return os.Remove(p.JSON) },
		"record fails": func(p archive.Paths) error { return os.Truncate(p.JSON, 6) },
	} {
		t.Run(name, func(t *testing.T) {
			s := newRig(t)
			id, told := idOf(1, 1), false
			paths := s.archive.Paths(id)
			s.copyIn(id, "invoice")
			s.age()
			s.must(s.index.Scan(t.Context(), func(err error) { t.Error(err) }))
			s.keepingTime(id, func() {
				s.must(spoil(paths))
				s.must(s.index.Read(t.Context(), func(error) { told = true }))
				s.must(os.RemoveAll(paths.PRN))
				s.copyIn(id, "invoice")
			})
			if s.want("invoice", id); told == (name == "record gone") {
				t.Errorf("told: %t", told)
			}
		})
	}
}

func TestARecordThatGoesBadInPlaceIsToldOf(t *testing.T) {
	s := newRig(t)
	sound, bad := idOf(1, 1), idOf(1, 2)
	s.copyIn(sound, "invoice")
	s.copyIn(bad, "invoice")
	s.age()
	s.want("invoice", bad, sound)
	s.must(os.Truncate(s.archive.Paths(bad).JSON, 6))
	for range 2 {
		s.wantSkipped(bad, "invoice", sound)
	}
	s.copyIn(bad, "invoice")
	s.want("invoice", bad, sound)
}

func TestAYearOnAMissingDiskIsToldOf(t *testing.T) {
	s := newRig(t)
	id, year, disk := idOf(1, 1), filepath.Join(s.archive.Folder(), "2025"), filepath.Join(s.data, "disk")
	s.copyIn(id, "invoice")
	s.age()
	s.must(os.Rename(year, disk))
	if err := os.Symlink(disk, year); err != nil {
		t.Skip(err) // Windows wants a privilege
	}
	s.want("invoice", id)
	s.must(os.Rename(disk, disk+"-away"))
	s.wantSkipped(year, "invoice")
	s.must(os.Rename(disk+"-away", disk))
	s.want("invoice", id)
}

// Each change removes rows from FTS5 and puts others in under the same keys.
func TestAJobThatKeepsChanging(t *testing.T) {
	s := newRig(t)
	steady, changing, words := idOf(1, 1), idOf(1, 2), []string{"red", "green", "blue"}
	s.copyIn(steady, strings.Join(words, "\f"))
	for n := range 7 {
		s.copyIn(changing, words[n%3], func(r *archive.Record) { r.SHA256 = strings.Repeat("0", 10*n) })
		s.want(words[n%3], changing, steady)
		s.want(words[(n+2)%3], steady)
	}
}
