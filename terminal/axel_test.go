package terminal_test

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/terminal"
)

func axelModels() []terminal.Model {
	return slices.DeleteFunc(terminal.Models(), func(m terminal.Model) bool { return !strings.Contains(m.Source, "AX3000") })
}

func TestTheAXELPageNamesEveryEmulation(t *testing.T) {
	page, err := os.ReadFile("../docs/axel-terminals.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range axelModels() {
		if !bytes.Contains(page, []byte("`"+m.Name+"`")) {
			t.Errorf("docs/axel-terminals.md lacks %s", m.Name)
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

// axelFragments enter the modes that change how later bytes are read.
var axelFragments = strings.Split("\x1b \x1b \x1b \x1b[ \x1b[< \x1b[= \x9b \x1b[<0B \x1b[<1B \x1b[<1E \x1b[<0E \x1b[<0I \x1b[<1;0L \x1b[<0A \x1b[<6P \x1bQ5 "+
	"\x1b[11m \x1b[12m \x1b[10m \x1b[31;44m \x1b[m \x1b[K \x1b[5i \x1b[4i \x1b[?1i \x1b[?3h \x1b%G \x1b%@ \x1b\xfd\xfd \x1bU \x1bX \x1bc "+
	"\x1b& \x1b' \x1b) \x1b( \x1b, \x1b+ \x1bV \x1b= \x1bcG \x1bcF \x1bcM \x1bc@ \x1bcE \x1bcB \x1be2 \x1bGA \x1bG4 \x1b`; \x1b`H \x1bd. \x1bq \x1bz \x1bZ2 "+
	"\x1bP \x1b@ \x1bN \x1bL \x1b` \x1ba \x10\x12 \x10\x14 \x10 \x12 \x14 \x18 \x7f \x1b4 \x1b> \x1bX!! \x1b? \x1b/ "+
	"0 1 2 6 7 ! ~ / ; @ A E I P Q a b f r s \r \n \t \b \x05 \x0b \x0e \x1a \x1e \x00 \x81 \x88 \xc3 \xa9 \xe2 \xff "+strings.Repeat("x", 79), " ")

func TestCuttingAnAXELStreamChangesNothing(t *testing.T) {
	models := axelModels()
	rapid.Check(t, func(t *rapid.T) {
		pieces := rapid.SliceOfN(rapid.SampledFrom(axelFragments), 20, 150).Draw(t, "stream")
		for range 3 {
			model := models[rapid.IntRange(0, len(models)-1).Draw(t, "model")]
			checkCut(t, model, []byte(strings.Join(pieces, "")), rapid.IntRange(1, 9).Draw(t, "size"))
		}
	})
}

func FuzzAXEL(f *testing.F) {
	models := axelModels()
	for i := range models {
		f.Add(uint8(i), []byte(strings.Join(axelFragments[i*3:], "")), uint8(0))
	}
	f.Fuzz(func(t *testing.T, model uint8, data []byte, size uint8) {
		checkCut(t, models[int(model)%len(models)], data, int(size)+1)
	})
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
