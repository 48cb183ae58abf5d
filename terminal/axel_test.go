package terminal_test

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/terminal"
)

func axelModels() []terminal.Model {
	return slices.DeleteFunc(terminal.Models(), func(m terminal.Model) bool { return !strings.Contains(m.Source, "AX3000") })
}

func TestTheAXELPageNamesEveryEmulation(t *testing.T) {
	page, err := os.ReadFile("../docs/reference/axel-terminals.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range axelModels() {
		if !bytes.Contains(page, []byte("`"+m.Name+"`")) {
			t.Errorf("docs/reference/axel-terminals.md lacks %s", m.Name)
		}
	}
}

func TestEmulationsWithNoCommandsSayWhyTheyAreMissing(t *testing.T) {
	for _, name := range []string{"sm94xx", "SM9400", "sm9412", "prologue", "twin-server"} {
		if _, err := terminal.Lookup(name); err == nil || !strings.Contains(err.Error(), "has no commands") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// BenchmarkAXELForm draws one form on each kind of emulation, and on a VT220 to compare.
func BenchmarkAXELForm(b *testing.B) {
	const ansi = "\x1b[%d;1H\x1b[K\x1b[7mCustomer\x1b[m %-40s 12345.67"
	for _, c := range []struct {
		name, row string
		first     int
	}{
		{"vt220", ansi, 1}, {"axel-vt220", ansi, 1}, {"scoansi", ansi, 1},
		{"wy60", "\x1b=%c \x1bT\x1bG4Customer\x1bG0 %-40s 12345.67", ' '},
	} {
		var form []byte
		for row := range 24 {
			form = fmt.Appendf(form, c.row, c.first+row, "Acme Widgets")
		}
		b.Run(c.name, func(b *testing.B) {
			term := terminal.New(lookup(b, c.name), terminal.Config{})
			b.SetBytes(int64(len(form)))
			for b.Loop() {
				if _, err := term.Write(form); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
