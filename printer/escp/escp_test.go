package escp

import (
	"bytes"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/checks/script"
	"github.com/fanfold-printer/fanfold/printer"
)

func TestConformance(t *testing.T) { script.Run(t, "testdata", Epson, Proprinter) }

func TestEveryCommandHasACaseAndIsDocumented(t *testing.T) {
	doc, err := os.ReadFile("../../docs/reference/escp.md")
	if err != nil {
		t.Fatal(err)
	}
	obeyed := map[string]bool{}
	for _, c := range script.Read(t, "testdata") {
		language, options := c.Setup(t, Epson, Proprinter)
		for _, step := range script.Print(language, options, printer.State{}, c.Stream, len(c.Stream)).Steps {
			effect, _, _ := strings.Cut(step.Effect, ":")
			obeyed[step.Name+effect] = true
		}
	}
	for _, cmd := range slices.Concat(epsonCommands(), ibmCommands()) {
		name := spell([]byte(cmd.name))
		if !obeyed[name+cmd.effect] {
			t.Errorf("no case sends %s, %s", name, cmd.effect)
		}
		if !bytes.Contains(doc, []byte("`"+name+"`")) {
			t.Errorf("docs/reference/escp.md doesn't have %s", name)
		}
	}
}

func optionsFor(n uint8) (printer.Language, printer.Options) {
	return []printer.Language{Epson, Proprinter}[n&1], printer.Options{
		Pins: printer.Pins(n >> 1 & 3), Margin: printer.Margin(n >> 3 & 3 % 3),
		Encoding: []printer.Encoding{printer.AutoEncoding, "cp850", printer.UTF8, printer.Atari}[n>>5&3],
	}
}

func TestAnyStreamKeepsThePromises(t *testing.T) {
	parts := strings.Fields(script.Expand(`word A 0 1 é <NUL> <NUL> <SOH> <STX> <ETX> <x14> <xFF> <x80> <x9B> {70*x}
		<ESC>K<STX><NUL>xy <ESC>J<SOH> <ESC>.<STX><x14><x14><SOH><NUL><NUL> <x22> <xE3> <ESC>a3 <ESC>p1`))
	for _, cmd := range slices.Concat(epsonCommands(), ibmCommands()) {
		parts = append(parts, cmd.name, " ")
	}
	for _, c := range script.Read(t, "testdata") {
		parts = append(parts, string(c.Stream))
	}
	rapid.Check(t, func(t *rapid.T) {
		stream := strings.Join(rapid.SliceOfN(rapid.SampledFrom(parts), 0, 80).Draw(t, "parts"), "")
		language, options := optionsFor(rapid.Uint8().Draw(t, "options"))
		if err := script.Check(language, options, []byte(stream), rapid.IntRange(1, 9).Draw(t, "size")); err != nil {
			t.Fatalf("%q: %v", stream, err)
		}
	})
}

func FuzzInterpreter(f *testing.F) {
	for i, c := range script.Read(f, "testdata") {
		f.Add(c.Stream, uint8(i))
	}
	f.Fuzz(func(t *testing.T, stream []byte, n uint8) {
		language, options := optionsFor(n)
		if err := script.Check(language, options, stream, 1+int(n)%5); err != nil {
			t.Fatal(err)
		}
	})
}

func TestLimitsHold(t *testing.T) {
	raster := "\x1b.\x01\x0a\x0a\x18\x00\x08" + strings.Repeat("\x81\xff", 48)
	for flag, job := range map[string]struct {
		limits printer.Limits
		stream string
	}{
		"--max-pages":    {printer.Limits{Pages: 3}, strings.Repeat("x\f", 4)},
		"--max-marks":    {printer.Limits{Marks: 10}, "more than ten characters"},
		"--max-dots":     {printer.Limits{Dots: 100_000}, strings.Repeat(raster+"\r", 3)},
		"--max-picture":  {printer.Limits{Picture: 100_000}, strings.Repeat(raster+"\n", 3)},
		"--max-sequence": {printer.Limits{Sequence: 10}, "\x1b(^\x10\x00" + strings.Repeat("x", 16)},
	} {
		r := script.Print(Epson, printer.Options{Limits: job.limits}, printer.State{}, []byte(job.stream), 7)
		if over, ok := errors.AsType[*printer.LimitError](r.Err); !ok || over.Flag != flag {
			t.Errorf("%s: got %v", flag, r.Err)
		}
	}
}

// The digits of 55555-1237 add up to 38, so its check digit is 2.
func TestPOSTNETHasTwoTallBarsInEachFive(t *testing.T) {
	got := strings.ReplaceAll(encodePOSTNET("555551237", true), "0", "")
	if want := "1" + strings.Repeat(".1.1.", 5) + "...11" + "..1.1" + "..11." + "1...1" + "..1.1" + "1"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
