package search

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"
	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// A shelf is an archive and its index.
type shelf struct {
	*testing.T
	data    string
	archive *archive.Archive
	index   *Index
}

func newShelf(t *testing.T) *shelf {
	// A path is a URI to SQLite.
	data := filepath.Join(t.TempDir(), "data #1 100%")
	s := &shelf{T: t, data: data, archive: archive.Open(data)}
	s.index = s.another()
	return s
}

// another returns the index as a second process would have it.
func (s *shelf) another() *Index {
	x := New(s.archive, Folder(s.data))
	s.Cleanup(x.Close)
	return x
}

func (s *shelf) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func idOf(day, n int) string { return fmt.Sprintf("202503%02d-120000-%03d-aaaaa", day, n) }

// copyIn writes a job's files as cp would, and tells nobody.
func (s *shelf) copyIn(id, text string, changes ...func(*archive.Record)) *archive.Record {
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
func (s *shelf) age() {
	then := time.Now().Add(-time.Hour)
	s.must(filepath.WalkDir(s.archive.Folder(), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			err = os.Chtimes(path, then, then)
		}
		return err
	}))
}

func (s *shelf) search(q Query) Result {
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

func (s *shelf) want(text string, ids ...string) {
	s.Helper()
	if got := idsOf(s.search(Query{Text: text})); !slices.Equal(got, ids) {
		s.Errorf("%q found %v, want %v", text, got, ids)
	}
}

func marked(m *Match) string {
	line := fmt.Sprintf("%d:%d ", m.Page, m.Line)
	for _, piece := range m.Pieces() {
		if piece.Marked {
			piece.Text = "[" + piece.Text + "]"
		}
		line += piece.Text
	}
	return line
}

func TestAQueryIsText(t *testing.T) {
	s := newShelf(t)
	part, other, logic, foreign := idOf(1, 4), idOf(1, 3), idOf(1, 2), idOf(1, 1)
	s.copyIn(part, "Part AB-1234/7 in stock\r\n")
	s.copyIn(other, "AB-1234/8, 7 left\r\napples\r\n")
	s.copyIn(logic, "if \"a* OR (b NEAR c) AND NOT text:d\r\n")
	s.copyIn(foreign, "Grüße aus der MÜHLENSTRASSE, ｶﾀｶﾅ café\r\n")
	for query, ids := range map[string][]string{
		"AB-1234/7": {part}, "ab-1234": {part, other}, "1234 7": {part, other},
		`"a* OR (`: {logic}, "NOT": {logic}, "text:d": {logic}, "NEAR(": {logic},
		"app*": nil, "stock OR apples": nil, "-stock": {part}, "^stock": {part}, `"`: nil, "* ( )": nil, "\x00stock\xff": {part},
		"'; DROP TABLE jobs; --": nil, "grusse mühlenstraße": {foreign}, "CAFE\u0301": {foreign}, "カタカナ": {foreign},
	} {
		s.want(query, ids...)
	}
}

func TestTheMatchingLine(t *testing.T) {
	s := newShelf(t)
	s.copyIn(idOf(1, 1), "=====\r\n| Ledger  of  Jones & Co |\r\nnet\r\n\f\f\r\npay\r\n   Net pay: 1,200.50 für Zoë\r\nsplit AB-\r\n99\r\n",
		func(r *archive.Record) { r.Name, r.Source.User = "ledger", "smith" })
	for query, want := range map[string]string{
		"ledger":      "1:2 | [Ledger]  of  Jones & Co |",
		"pay net":     "3:3 [Net] [pay]: 1,200.50 für Zoë",
		"zoe 200.50":  "3:3 Net pay: 1,[200.50] für [Zoë]",
		"jones zoe":   "1:2 | Ledger  of  [Jones] & Co |",
		"ab-99":       "3:4 split [AB-]",
		"smith":       "0:2 [smith]",
		"smith split": "3:4 [split] AB-",
	} {
		hits := s.search(Query{Text: query}).Hits
		if len(hits) != 1 || marked(hits[0].Match) != want || hits[0].Opening != "Ledger of Jones & Co" {
			t.Errorf("%q: got %+v, want %s", query, hits, want)
		}
	}
	all, err := s.index.Matches(t.Context(), idOf(1, 1), "net pay", 2)
	if err != nil || len(all) != 2 || marked(all[0]) != "1:3 [net]" || marked(all[1]) != "3:2 [pay]" {
		t.Errorf("the first two lines are %v, %v", all, err)
	}
}

// The model is a plain reading of every job.
func TestFindAgreesWithReadingEveryJob(t *testing.T) {
	s := newShelf(t)
	type job struct {
		*archive.Record
		text string
		day  int
	}
	var jobs []job
	for n := range 400 {
		var text string
		for _, factor := range []int{1, 2, 3, 7, 97, 199} {
			if n%factor == 0 {
				text += fmt.Sprintf("by%d \f", factor)
			}
		}
		day := 1 + n/100
		jobs = append(jobs, job{s.copyIn(idOf(day, n), text, func(r *archive.Record) {
			if r.Printer = []string{"a", "b"}[n/5%2]; n%11 == 0 {
				r.Warnings = []la50.Warning{{}}
			}
		}), text, day})
	}
	s.search(Query{Limit: 1})
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOfN(rapid.SampledFrom([]string{"by1", "by2", "by3", "by7", "by97", "by199", "by5"}), 0, 3).Draw(t, "words")
		since, until := rapid.IntRange(1, 4).Draw(t, "since"), rapid.IntRange(1, 5).Draw(t, "until")
		q := Query{
			Text: strings.Join(words, " "), Printer: rapid.SampledFrom([]string{"", "a", "b"}).Draw(t, "printer"),
			Since: fmt.Sprintf("2025-03-%02d", since), Until: fmt.Sprintf("2025-03-%02d", until),
			Troubled: rapid.Bool().Draw(t, "troubled"), Limit: rapid.IntRange(3, 30).Draw(t, "limit"),
		}
		var want, got []string
		for _, j := range slices.Backward(jobs) {
			if !slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(j.text, w+" ") }) &&
				(q.Printer == "" || q.Printer == j.Printer) && (!q.Troubled || j.Warnings != nil) && since <= j.day && j.day <= until {
				want = append(want, j.ID)
			}
		}
		for range 2 {
			result, err := s.index.Find(context.Background(), q)
			if err != nil {
				t.Fatal(err)
			}
			if got, q.Before = append(got, idsOf(result)...), result.Next; (q.Before != "") != (len(got) < len(want)) {
				t.Fatalf("next is %q after %d of %d", q.Before, len(got), len(want))
			} else if q.Before == "" {
				break
			}
		}
		if !slices.Equal(got, want[:min(len(want), 2*q.Limit)]) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestOddTimes(t *testing.T) {
	s := newShelf(t)
	ids := []string{"99999999-999999-999-aaaaa", "20250302-000000-000-aaaaa", "20250301-235959-999-aaaaa", "19691231-190000-000-aaaaa", "00000000-000000-000-aaaaa"}
	for _, id := range ids {
		s.copyIn(id, "odd")
	}
	s.want("odd", ids...)
	for i, day := range []string{"2025-03-02", "2025-03-01", "1969-12-31"} {
		if got := idsOf(s.search(Query{Since: day, Until: day})); !slices.Equal(got, ids[i+1:i+2]) {
			t.Errorf("%s has %v", day, got)
		}
	}

	for n := range 30 {
		s.copyIn(fmt.Sprintf("20250305-120000-000-%05d", n), "same")
	}
	seen := map[string]bool{}
	for q := (Query{Text: "same", Limit: 7}); ; {
		result := s.search(q)
		for _, id := range idsOf(result) {
			seen[id] = true
		}
		if q.Before = result.Next; q.Before == "" {
			break
		}
	}
	if len(seen) != 30 {
		t.Errorf("found %d of 30 jobs of one millisecond", len(seen))
	}
}

func TestBadQueries(t *testing.T) {
	s := newShelf(t)
	for _, q := range []Query{{Since: "March"}, {Until: "2025-02-30"}, {Before: "7"}, {Text: strings.Repeat("a-", 101)}} {
		_, err := s.index.Find(t.Context(), q)
		if _, ok := errors.AsType[*QueryError](err); !ok || q.Check() == nil {
			t.Errorf("%+v: %v", q, err)
		}
	}
	var most []string
	for n := range maxQueryWords {
		most = append(most, fmt.Sprint("w", n))
	}
	s.copyIn(idOf(1, 1), strings.Join(most, "\f"))
	s.want(strings.Join(most, " "), idOf(1, 1))
}

func TestALongJobIsReadInParts(t *testing.T) {
	s := newShelf(t)
	page := strings.Repeat(strings.Repeat("x", 130)+"\r\n", 60) + "\f"
	s.copyIn(idOf(1, 1), "first\r\n"+strings.Repeat(page, 150)+"last")
	s.want("first last", idOf(1, 1))
	if m := s.search(Query{Text: "last"}).Hits[0].Match; m.Page != 151 {
		t.Errorf("the last word is on page %d", m.Page)
	}
}

func TestTheIndexFollowsTheArchive(t *testing.T) {
	s := newShelf(t)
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
	s := newShelf(t)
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
	// Files that are mended in place leave their folder's time as it was.
	for _, id := range []string{half, bad, newer} {
		s.copyIn(id, "start finish")
	}
	s.want("finish", newer, bad, half)
}

// harms are what may befall the index's file.
var harms = map[string]func(path string) error{
	"deleted":     os.Remove,
	"emptied":     func(path string) error { return os.Truncate(path, 0) },
	"overwritten": func(path string) error { return os.WriteFile(path, []byte(strings.Repeat("rubbish ", 999)), 0o600) },
	"all but its first page overwritten": func(path string) error {
		data, err := os.ReadFile(path)
		copy(data[4096:], strings.Repeat("?", len(data)))
		data[27]++ // the count of changes, or SQLite would go on with what it has in memory
		return errors.Join(err, os.WriteFile(path, data, 0o600))
	},
}

func TestADamagedIndexIsBuiltAgain(t *testing.T) {
	for name, harm := range harms {
		t.Run(name, func(t *testing.T) {
			s := newShelf(t)
			s.copyIn(idOf(1, 1), "invoice")
			s.age()
			s.want("invoice", idOf(1, 1))
			s.must(harm(s.index.path))
			s.want("invoice", idOf(1, 1))

			s.index.Close()
			s.must(harm(s.index.path))
			s.want("invoice", idOf(1, 1))
			if info, err := os.Stat(s.index.path); err != nil || info.Mode().Perm() != 0o600 && runtime.GOOS != "windows" {
				t.Errorf("the file is %v, %v", info.Mode(), err)
			}
		})
	}
}

func TestSeveralProcessesBuildOneIndex(t *testing.T) {
	s := newShelf(t)
	for n := range 40 {
		s.copyIn(idOf(1+n%3, n), "shared")
	}
	var group sync.WaitGroup
	for range 3 {
		x := s.another()
		group.Go(func() {
			result, err := x.Search(t.Context(), Query{Text: "shared"}, func(err error) { t.Error(err) })
			if err != nil || len(result.Hits) != 40 {
				t.Errorf("found %d, %v", len(result.Hits), err)
			}
		})
	}
	group.Wait()
}

func TestAKeeperIndexesNewsAndMendsDamage(t *testing.T) {
	s := newShelf(t)
	s.copyIn(idOf(1, 1), "old invoice")
	k := Keep(s.index, slog.New(slog.DiscardHandler), func() {})
	var running sync.WaitGroup
	running.Go(func() { k.Run(t.Context()) })
	t.Cleanup(running.Wait)
	await := func(jobs int) {
		t.Helper()
		for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
			result, err := k.Find(t.Context(), Query{Text: "invoice"})
			if err == nil && len(result.Hits) == jobs && !result.Behind {
				return
			} else if time.Now().After(deadline) {
				t.Fatalf("found %d of %d, %v", len(result.Hits), jobs, err)
			}
		}
	}
	await(1)

	k.Tell(s.copyIn(idOf(2, 1), "new invoice"))
	<-k.Settled()
	if result, err := k.Find(t.Context(), Query{Text: "new"}); len(result.Hits) != 1 {
		t.Errorf("a settled job was not found: %v", err)
	}
	s.must(harms["overwritten"](k.path))
	await(2)
}

// checkQuery wants any text to find itself, as far as it has words, and to harm nothing.
func checkQuery(t interface{ Fatalf(string, ...any) }, text string) {
	terms, err := termsOf(text)
	if err != nil {
		return
	}
	for _, term := range terms {
		if phrase := expression("", term); strings.ContainsAny(phrase[1:len(phrase)-1], "\"*\x00") || matchLines(1, text, append(terms[:0:0], term)) == nil {
			t.Fatalf("%q gives the term %s", text, phrase)
		}
	}
	for _, m := range matchLines(1, text, terms) {
		var whole string
		for _, piece := range m.Pieces() {
			whole += piece.Text
		}
		if whole != m.Text {
			t.Fatalf("the pieces of %q make %q", m.Text, whole)
		}
	}
}

func TestAnyTextFindsItself(t *testing.T) {
	s := newShelf(t)
	var texts []string
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringN(0, 30, -1).Draw(t, "text")
		checkQuery(t, text)
		s.copyIn(idOf(1, len(texts)%1000), "", func(r *archive.Record) { r.Name = text })
		texts = append(texts, text)
	})
	s.search(Query{Limit: 1})
	for n, text := range texts[:min(len(texts), 1000)] {
		result, err := s.index.Find(t.Context(), Query{Text: text})
		if terms, _ := termsOf(text); err != nil || terms != nil && !slices.Contains(idsOf(result), idOf(1, n)) {
			t.Errorf("%q doesn't find itself: %v", text, err)
		}
	}
}

func FuzzQuery(f *testing.F) {
	f.Add("AB-1234/7\n \"a* OR ( ½ ｶﾞ\xff")
	f.Fuzz(func(t *testing.T, text string) { checkQuery(t, text) })
}
