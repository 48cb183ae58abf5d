package main

import (
	"bufio"
	"bytes"
	"compress/flate"
	"os"
	"strings"
	"testing"
)

// The targets were set for 4,340 bytes a page that compress to 1,580.
func TestLedgerIsNoEasierThanTheTargetsAssume(t *testing.T) {
	const pages = 50
	var text, packed bytes.Buffer
	w := bufio.NewWriter(&text)
	writeLedger(w, pages)
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	if lines := bytes.Count(text.Bytes(), []byte("\n")); lines != 58*pages || text.Len() < 4340*pages {
		t.Errorf("%d lines, %d bytes", lines, text.Len())
	}
	z, _ := flate.NewWriter(&packed, flate.BestSpeed)
	if _, err := z.Write(text.Bytes()); err != nil || z.Close() != nil || packed.Len() < 1580*pages {
		t.Errorf("a page compresses to %d bytes; error %v", packed.Len()/pages, err)
	}
}

func TestRace(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	b := &bench{dir: t.TempDir(), runs: 2, out: &out}
	r, err := b.race(command{label: "list", args: []string{self, "-test.list", "^TestRace$"}, output: "list", redirect: true})
	if err != nil || r[0].size != int64(len("TestRace\n")) || r[0].wall <= 0 {
		t.Errorf("got %+v, %v", r, err)
	}
	if _, err := b.race(command{args: []string{"./absent"}, debian: "its-package"}); err == nil || !strings.HasSuffix(err.Error(), "install its-package") {
		t.Errorf("a missing peer gives %v", err)
	}
	b.atLeast("speed", 6, 7)
	b.atMost("size", 6, 7)
	if b.missed != 1 || !strings.Contains(out.String(), "at least 7: MISSED") {
		t.Errorf("%d missed in\n%s", b.missed, out.String())
	}
}
