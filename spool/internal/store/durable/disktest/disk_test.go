package disktest

import (
	"errors"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func put(f durable.File, text string) error {
	_, err := io.WriteString(f, text)
	return err
}

// outcomes returns all that cuts leave in the files, with "-" for one that is missing.
func outcomes(d *Disk, paths ...string) []string {
	seen, random := map[string]bool{}, rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		left, text := durable.Disk{FileSystem: d.AfterCut(random)}, ""
		for _, path := range paths {
			data, err := left.ReadFile(path)
			if text += string(data); err != nil {
				text += "-"
			}
		}
		seen[text] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

func TestACutKeepsWhatWasSyncedAndAnyPartOfTheRest(t *testing.T) {
	d := New()
	expect := func(what string, got []string, want ...string) {
		t.Helper()
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", what, got, want)
		}
	}
	f, err := durable.Disk{FileSystem: d}.Create("/old", durable.Private)
	must(t, err, put(f, "a"), f.Sync())
	expect("a name that isn't synced", outcomes(d, "/old"), "a", "-")

	must(t, d.SyncFolder("/"), put(f, "bc"))
	expect("a write", outcomes(d.AfterKill(), "/old"),
		"a", "ab", "abc", "a\x00", "a\x00\x00", "ab\x00", "a\x00c", "a\xff", "a\xff\xff", "ab\xff", "a\xffc")

	must(t, f.Sync(), d.Rename("/old", "/new"))
	expect("a rename", outcomes(d, "/old", "/new"), "abc-", "-abc")

	must(t, d.Remove("/new"))
	expect("a removal after it", outcomes(d, "/old", "/new"), "abc-", "-abc", "--")

	must(t, d.SyncFolder("/"))
	expect("all synced", outcomes(d, "/old", "/new"), "--")

	d.CutAt(d.Moment())
	if err := d.Mkdir("/late", 0o700); !errors.Is(err, ErrNoPower) {
		t.Errorf("a change after the cut gave %v", err)
	}
}
