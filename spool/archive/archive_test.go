package archive

import (
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/render"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func section(text string) *io.SectionReader {
	return io.NewSectionReader(strings.NewReader(text), 0, int64(len(text)))
}

func add(t *testing.T, a *Archive, r Record, text string) *Record {
	t.Helper()
	if r.ID == "" {
		r.ID = NewID(time.Now())
	}
	must(t, a.Add(&r, section(text), 0o600))
	return &r
}

func TestIDsComeNewestFirstAndNothingElseDoes(t *testing.T) {
	a := Open(t.TempDir())
	want := []string{"20260101-000000-000-aaaaa", "20251231-235959-999-bbbbb", "20251231-235959-999-aaaaa", "20250102-120000-000-aaaaa"}
	for _, i := range []int{2, 0, 3, 1} {
		add(t, a, Record{ID: want[i]}, "")
	}
	must(t, os.WriteFile(a.Folder()+"/2025/12/31/notes.json", nil, 0o600))
	must(t, os.WriteFile(a.Folder()+"/README", nil, 0o600))
	var got []string
	for r, err := range a.Records() {
		must(t, err)
		got = append(got, r.ID)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAYearOnADiskThatIsAwayIsAnError(t *testing.T) {
	a := Open(t.TempDir())
	want := add(t, a, Record{ID: "20250102-120000-000-aaaaa"}, "").ID
	if err := os.Symlink(filepath.Join(t.TempDir(), "unmounted"), filepath.Join(a.Folder(), "2026")); err != nil {
		t.Skip(err) // Windows keeps links for administrators
	}
	results := maps.Collect(a.VerifyAll())
	if err := results[""]; len(results) != 2 || results[want] != nil || err == nil || !strings.Contains(err.Error(), "2026 is a link") {
		t.Errorf("got %v", results)
	}
}

func TestIDsAreOrderedAndSafe(t *testing.T) {
	now, last := time.Now(), ""
	for range 1000 {
		id := NewID(now)
		if !ValidID(id) || id <= last {
			t.Fatalf("%s follows %s", id, last)
		}
		last = id
	}
	a := Open(t.TempDir())
	for _, id := range []string{"", "..", "../../../../../etc/passwd", "20250314-091502-337-../.x", last} {
		if _, err := a.Get(id); !errors.Is(err, ErrNotFound) || id != last && a.Paths(id) != (Paths{}) {
			t.Errorf("%q gave %v and %v", id, err, a.Paths(id))
		}
	}
}

func TestVerifyFindsEachKindOfDamage(t *testing.T) {
	flip := func(path string) error {
		data, _ := os.ReadFile(path)
		data[len(data)/2] ^= 1
		return os.WriteFile(path, data, 0o600)
	}
	for want, damage := range map[string]func(Paths) error{
		".prn is damaged: its checksum":   func(p Paths) error { return flip(p.PRN) },
		".pdf is damaged: its checksum":   func(p Paths) error { return flip(p.PDF) },
		".prn is damaged: it has 2 bytes": func(p Paths) error { return os.Truncate(p.PRN, 2) },
		".json is damaged":                func(p Paths) error { return os.Truncate(p.JSON, 50) },
		".prn is missing":                 func(p Paths) error { return os.Remove(p.PRN) },
		".pdf is missing":                 func(p Paths) error { return os.Remove(p.PDF) },
		".json is missing":                func(p Paths) error { return os.Remove(p.JSON) },
		"newer than this fanfold's":       func(p Paths) error { return os.WriteFile(p.JSON, []byte(`{"format":2,"id":{}}`), 0o600) },
	} {
		a := Open(t.TempDir())
		sound, victim := add(t, a, Record{}, "sound"), add(t, a, Record{}, "victim")
		must(t, damage(a.Paths(victim.ID)))
		results := map[string]error{}
		for id, err := range a.VerifyAll() {
			results[id] = err
		}
		if err := results[victim.ID]; len(results) != 2 || results[sound.ID] != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", results, want)
		}
	}
}

func TestRerender(t *testing.T) {
	a, ctx := Open(t.TempDir()), context.Background()
	first := add(t, a, Record{Edits: []Edit{{Damaged, 1, 2}}, EndedBy: Crash, After: &After{State: AfterDone}}, "abcd\fe")
	if kinds := []string{first.Warnings[0].Kind, first.Warnings[1].Kind}; !slices.Equal(kinds, []string{"cut-off", "damaged"}) {
		t.Errorf("the warnings are %v", first.Warnings)
	}

	must(t, os.Remove(a.Paths(first.ID).PDF))
	same, err := a.Rerender(ctx, first.ID, Redo{})
	if must(t, err); *same.PDF != *first.PDF {
		t.Error("the same settings gave another PDF")
	}

	if _, err := a.Rerender(ctx, first.ID, Redo{Settings: Settings{MaxPages: 1}}); !errors.Is(err, ErrNotPrinted) {
		t.Errorf("a refusal gave %v", err)
	}
	must(t, a.Verify(first.ID))

	settings := Settings{Form: render.GreenBar, Nation: la50.Sweden}
	_, err = a.Rerender(ctx, first.ID, Redo{Settings: settings, AsReceived: true})
	must(t, errors.Join(err, a.Verify(first.ID)))
	other, err := a.Get(first.ID)
	must(t, err)
	if *other.PDF == *first.PDF || other.Digest != first.Digest || other.Settings != settings || len(other.Warnings) != 1 || other.After.State != AfterDone {
		t.Errorf("got %+v", other)
	}

	must(t, os.WriteFile(a.Paths(first.ID).PRN, []byte("rotten"), 0o600))
	if _, err := a.Rerender(ctx, first.ID, Redo{}); err == nil {
		t.Error("a sound PDF was replaced from damaged bytes")
	}
}

func TestARerenderingThatCannotBeRecordedChangesNothing(t *testing.T) {
	a := Open(t.TempDir())
	id := add(t, a, Record{}, "text").ID
	draft := filepath.Join(filepath.Dir(a.Paths(id).JSON), "."+id+".json.rerender.tmp")
	must(t, os.MkdirAll(filepath.Join(draft, "in the way"), 0o700))
	if _, err := a.Rerender(t.Context(), id, Redo{Settings: Settings{Form: render.GreenBar}}); err == nil {
		t.Error("it gave no error")
	}
	must(t, a.Verify(id))
}

func TestStreamAppliesEdits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var received, want string
		var edits []Edit
		var origins []int64
		for _, text := range rapid.SliceOf(rapid.StringMatching(`[a-z]{1,4}`)).Draw(t, "pieces") {
			at, n := int64(len(received)), len(text)
			shown := text
			switch kind := rapid.SampledFrom([]EditKind{"", Damaged, Overflow, LineFeed}).Draw(t, "kind"); kind {
			case Damaged:
				edits, shown = append(edits, Edit{kind, at, int64(n)}), strings.Repeat("\x1a", n)
			case Overflow:
				edits, shown = append(edits, Edit{kind, at, int64(n)}), "\x1a"+strings.Repeat("\x7f", n-1)
			case LineFeed:
				edits, shown, origins = append(edits, Edit{kind, at, 0}), "\n"+text, append(origins, at)
			}
			for i := range n {
				origins = append(origins, at+int64(i))
			}
			received, want = received+text, want+shown
		}
		stream := NewStream(section(received), edits)
		if err := iotest.TestReader(stream, []byte(want)); err != nil {
			t.Fatal(err)
		}
		for offset, origin := range append(origins, int64(len(received))) {
			if got := stream.Received(int64(offset)); got != origin {
				t.Fatalf("offset %d is received byte %d, want %d", offset, got, origin)
			}
		}
	})
}

func TestPlain(t *testing.T) {
	for name, want := range map[string]string{
		" <b>pay</b> ":           "<b>pay</b>",
		"a\x00b\r\nc\x1b[2J\x9b": "a b  c [2J",
		"caf\xe9 café":           "café café",
		"x\u202efdp.exe":         "x fdp.exe",
		strings.Repeat("é", 999): strings.Repeat("é", maxText),
	} {
		if got := Plain(name); got != want {
			t.Errorf("%q became %q, want %q", name, got, want)
		}
	}
}
