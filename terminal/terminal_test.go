package terminal_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/terminal"
)

func lookup(t testing.TB, name string) terminal.Model {
	t.Helper()
	model, err := terminal.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func TestLookupTakesAliasesInAnyCase(t *testing.T) {
	if got := lookup(t, "VT200").Name; got != "vt220" {
		t.Errorf("VT200 is %s", got)
	}
}

func TestMistypedNamesGetTheNearest(t *testing.T) {
	for typed, want := range map[string]string{"vt-102": "vt102", "tv220": "vt220", "vt22": "vt220", "rainbo": "rainbow", "DEC VT52": "vt52"} {
		if _, err := terminal.Lookup(typed); err == nil || !strings.Contains(err.Error(), "names are "+want+",") {
			t.Errorf("%s: got %v, want %s first", typed, err, want)
		}
	}
}

func TestNamesAreUnique(t *testing.T) {
	owner := map[string]string{}
	for _, m := range terminal.Models() {
		for _, name := range append(m.Aliases, m.Name) {
			if other, taken := owner[name]; taken || name != strings.ToLower(name) {
				t.Errorf("%s: the name %q is not in lower case, or is also %s's", m.Name, name, other)
			}
			owner[name] = m.Name
		}
	}
}

type brokenPrinter struct{ err error }

func (p *brokenPrinter) Write(data []byte) (int, error) { return len(data), p.err }

func TestAFailingPrinterIsReportedToCallerAndHost(t *testing.T) {
	var host strings.Builder
	printer := &brokenPrinter{errors.New("disk full")}
	term := terminal.New(lookup(t, "vt220"), terminal.Config{Host: &host, Printer: printer})
	if _, err := io.WriteString(term, "\x1b[i\x1b[?15n"); !errors.Is(err, printer.err) {
		t.Errorf("got %v", err)
	}
	printer.err = nil
	if _, err := io.WriteString(term, "\x1b[i\x1b[?15n"); err != nil || host.String() != "\x1b[?11n\x1b[?10n" {
		t.Errorf("the host got %q (%v), want not ready and then ready", host.String(), err)
	}
}

func TestPrintScreenWaitsForTheHostsPage(t *testing.T) {
	var printed strings.Builder
	term := terminal.New(lookup(t, "vt220"), terminal.Config{Printer: &printed})
	fmt.Fprint(term, "screen\x1b[5ipage")
	if err := term.PrintScreen(); !errors.Is(err, terminal.ErrPrinterBusy) || printed.String() != "page" {
		t.Errorf("got %v, and printed %q", err, printed.String())
	}
}

func TestEveryModelPrintsItsScreenByKey(t *testing.T) {
	for _, m := range terminal.Models() {
		var printed strings.Builder
		term := terminal.New(m, terminal.Config{Printer: &printed})
		fmt.Fprint(term, "TOTAL 42")
		if err := term.PrintScreen(); err != nil || !strings.Contains(printed.String(), "TOTAL 42") {
			t.Errorf("%s printed %q (%v)", m.Name, printed.String(), err)
		}
	}
}

func TestEveryModelTakesAnotherSize(t *testing.T) {
	for _, m := range terminal.Models() {
		m.Rows, m.Cols = 43, 100
		term := terminal.New(m, terminal.Config{})
		if s := term.Status(); s.Rows != 43 || s.Cols != 100 {
			t.Errorf("%s is %d by %d", m.Name, s.Rows, s.Cols)
		}
	}
}

func TestAProfilesResetKeepsTheUsersSize(t *testing.T) {
	m, err := openProfile(t, "terminal lab\nsize 4 16\n^A -> size 2 8\n^B -> reset")
	if err != nil {
		t.Fatal(err)
	}
	m.Rows, m.Cols = 43, 100
	term := terminal.New(m, terminal.Config{})
	fmt.Fprint(term, "\x01\x02")
	if s := term.Status(); s.Rows != 43 || s.Cols != 100 {
		t.Errorf("it is %d by %d", s.Rows, s.Cols)
	}
}

func TestEndlessInputUsesBoundedMemory(t *testing.T) {
	for _, c := range []struct{ start, again string }{
		{"\x1b[", "1;"}, {"\x1b[", "9"}, {"\x1b(", " "}, {"\x1b]", "title"}, {"\x1bP", "x"},
		{"\x1bP|17/", "41"}, {"\x1bP|", "1"}, {"\x1bP{", " "}, {"\x1bP{@", "~;"}, {"\x1bP{@", "~/"},
		{"\x1b[5i", "\x1b[4"}, {"\x1b[5i\x1b[", "0"}, {"", "\x1b[9999999L\x1b[9999999@"}, {"\x1b[?2l", "\x1bY"},
	} {
		term := terminal.New(lookup(t, "vt220"), terminal.Config{Printer: io.Discard})
		more := bytes.Repeat([]byte(c.again), 32<<10/len(c.again))
		fmt.Fprint(term, c.start, string(more))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for range 16 {
			if _, err := term.Write(more); err != nil {
				t.Fatal(err)
			}
		}
		runtime.ReadMemStats(&after)
		if grown := after.TotalAlloc - before.TotalAlloc; grown > 128<<10 {
			t.Errorf("%q and 512 KiB of %q allocated %d bytes", c.start, c.again, grown)
		}
	}
}
