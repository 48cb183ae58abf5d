package jobid

import (
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

func TestAnIDHasTheLocalTimeOnceTheClockIsAhead(t *testing.T) {
	summer, winter := time.FixedZone("CEST", 2*3600), time.FixedZone("CET", 3600)
	var s Sequence
	for _, step := range []struct {
		now  time.Time
		want string
	}{
		{time.Date(2025, 10, 26, 2, 59, 59, 998_700_000, summer), "20251026-025959-998"},
		{time.Date(2025, 10, 26, 2, 0, 1, 0, winter), "20251026-025959-999"},
		{time.Date(2025, 10, 26, 2, 30, 0, 0, winter), "20251026-030000-000"},
		{time.Date(1970, 1, 1, 0, 0, 0, 0, time.UTC), "20251026-030000-001"},
		{time.Date(2025, 10, 26, 3, 0, 1, 0, winter), "20251026-030001-000"},
	} {
		if id := s.Next(step.now); id[:len(step.want)] != step.want {
			t.Errorf("at %v the id is %s, want %s", step.now, id, step.want)
		}
	}
}

func TestIDsSortInOrderWhateverTheClockDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, now, last := new(Sequence), time.Date(2025, 12, 31, 23, 59, 59, 0, time.UTC), ""
		for range 30 {
			step := rapid.SampledFrom([]time.Duration{0, time.Microsecond, time.Millisecond, time.Hour, 9000 * time.Hour}).Draw(t, "step")
			now = now.Add(step * time.Duration(rapid.IntRange(-1, 1).Draw(t, "way"))).In(time.FixedZone("", 3600*rapid.IntRange(-12, 14).Draw(t, "zone")))
			if rapid.Bool().Draw(t, "restart") {
				s = new(Sequence)
				s.Observe(last)
			}
			count := rapid.IntRange(1, 2000).Draw(t, "count")
			id := s.Reserve(now, count)
			if !archive.ValidID(id) || last != "" && id[:len(layout)] <= last[:len(layout)] {
				t.Fatalf("%s follows %s", id, last)
			}
			last = Add(id, count-1)
		}
	})
}

func FuzzObserve(f *testing.F) {
	for _, id := range []string{"20250314-091502-337-k3f7x", "99991231-235959-999-zzzzz", "20251399-000000-000-aaaaa", ""} {
		f.Add(id)
	}
	f.Fuzz(func(t *testing.T, id string) {
		var s Sequence
		s.Observe(id)
		if next := s.Next(time.Now()); !archive.ValidID(next) {
			t.Errorf("after %q comes %q", id, next)
		}
	})
}
