package search

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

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

func TestTheMatchingLine(t *testing.T) {
	s := newRig(t)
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
	s := newRig(t)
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
	s := newRig(t)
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
	s := newRig(t)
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

func TestAJobThatIsNotReadYetDoesNotSeemToLackAWord(t *testing.T) {
	s := newRig(t)
	s.copyIn(idOf(1, 1), "invoice")
	for _, step := range []func(context.Context, func(error)) error{s.index.Scan, s.index.Read} {
		if matches, err := s.index.Matches(t.Context(), idOf(1, 1), "invoice", 9); err == nil {
			t.Errorf("got %v and no error", matches)
		}
		s.must(step(t.Context(), func(err error) { t.Error(err) }))
	}
	if matches, err := s.index.Matches(t.Context(), idOf(1, 1), "invoice", 9); err != nil || len(matches) != 1 {
		t.Errorf("got %v, %v", matches, err)
	}
}
