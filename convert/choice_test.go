package convert_test

import (
	"cmp"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/checks/script"
	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/terminal"
)

func jobOf(stream string, start printer.State) convert.Job {
	return convert.Job{Source: io.NewSectionReader(strings.NewReader(stream), 0, int64(len(stream))), Start: start}
}

// verdict names the language that a stream is printed in, or the format that it is refused as.
func verdict(t *testing.T, stream string) string {
	t.Helper()
	choice, err := jobOf(stream, printer.State{}).Choose(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return cmp.Or(choice.Foreign, choice.Language.Name())
}

func TestTheLanguageIsChosenByTheWholeStream(t *testing.T) {
	for stream, want := range map[string]string{
		"\x0eTitle\x14\r\nbody text\r\n":                                "escp",
		"Total: \x1bE100\x1bF units\r\n":                                "escp",
		"\x1bMHead\r\n\x1bPBody\r\n":                                    "escp",
		"\x1bA\x08close\r\nlines\r\n":                                   "escp",
		"\x1bPPAY 100.00\r\n":                                           "escp",
		"\x1bPa string\x1b\\":                                           "auto",
		"IN;SP1;PU100,100;PD2000,2000;PU;LBHELLO\x03":                   "hpgl",
		"52,1085;PD952,3965;PU;":                                        "hpgl",
		"OP;":                                                           "hpgl",
		"IN 1984; SP and PA merged; PD did not.\r\n":                    "auto",
		"pa;pu;and more words;\r\n":                                     "auto",
		"IN\r\n":                                                        "auto",
		"PA;19103;215\r\nCA;94105;415\r\nNY;10001;212\r\n":              "auto",
		"\x0fa wide report\r\n":                                         "escp",
		strings.Repeat("plain text\r\n", 9000) + "\x1b-\x01late\r\n":    "escp",
		"\x1bK\x05\x00\x1b[4w\x9b\r\n":                                  "escp",
		"\x1b@\x1bG00123\x1bH and \x1bG0042\x1bH\r\n":                   "escp",
		"\x1bA\x09\x1b2lines\r\n":                                       "proprinter",
		"\x1b:elite\x12 \x1b_\x01over\x1b_\x00\r\n":                     "proprinter",
		"\x1b[@\x04\x00\x00\x00\x22\x02big\r\n":                         "proprinter",
		"\x0elqqk\x0f box\r\n":                                          "auto",
		"\x1b[1mbold\x1b[m\x0f\r\n":                                     "auto",
		"H\x1bK2\x1bLO\r\n":                                             "auto",
		"2^XA is no label\r\n":                                          "auto",
		"^XA^FO50,50^FDHello^FS^XZ":                                     "ZPL",
		"\x1b@\x1ba\x01\x1b!\x30SHOP\n\x1b!\x00Tea 2.00\n\x1dV\x41\x03": "ESC/POS",
		"\x1b\x1f\x0b\x1b\x1e\x09Dear Sir\r\n":                          "Diablo 630 output",
		"\x1bn\x1bT16\x1bG0003\x01\x82\x03\r\n":                         "ImageWriter output",
		"\x1b%9\x18\x1dsmall\r\n\x03\x7f\x41\x03\x02\r\n":               "Okidata Microline output",
	} {
		if got := verdict(t, stream); got != want {
			t.Errorf("%.60q is read as %s, want %s", stream, got, want)
		}
	}
}

func TestDECsCasesAndSamplesStayDECs(t *testing.T) {
	cases := script.Read(t, "../la50/testdata")
	for _, name := range []string{"invoice", "letter", "plot", "report"} {
		stream, err := os.ReadFile("../samples/" + name + ".prn")
		if err != nil {
			t.Fatal(err)
		}
		cases = append(cases, script.Case{Title: name, Stream: stream})
	}
	for _, c := range cases {
		if got := verdict(t, string(c.Stream)); got != "auto" && got != "binary data" {
			t.Errorf("%s is read as %s: %.80q", c.Title, got, c.Stream)
		}
	}
}

func TestPinsAreInferredOrAskedFor(t *testing.T) {
	for stream, want := range map[string][]string{
		"\x1b@a\x1bJ\x6cb":          {`text 1 0 0 "a"`, `text 1 1/10 1/2 "b"`, "warn unsure-pins 1 at 3"},
		"\x1b@a\x1bJ\x5ab\x1b+\x3c": {`text 1 0 0 "a"`, `text 1 1/10 1/2 "b"`},
		"\x1b@a\x1b3\x24\r\n":       {`text 1 0 0 "a"`},
	} {
		var sheets paper.Stack
		outcome, err := jobOf(stream, printer.State{}).Print(t.Context(), &sheets)
		if got := script.Lines(sheets, "", outcome.Warnings); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q: got %q, %v; want %q", stream, got, err, want)
		}
	}
}

func TestAJobWithBoldWordsHasOneWidth(t *testing.T) {
	for columns, want := range map[int]paper.Length{80: paper.Inch * 17 / 2, 81: paper.Inch * 119 / 8} {
		var sheets paper.Stack
		stream := "narrow\f\x1bE" + strings.Repeat("x", columns) + "\x1bF\r\n"
		if _, err := jobOf(stream, printer.State{}).Print(t.Context(), &sheets); err != nil {
			t.Fatal(err)
		}
		if len(sheets) != 2 || sheets[0].Width != want || sheets[1].Width != want {
			t.Errorf("%d columns: got %q", columns, script.Describe(sheets))
		}
	}
}

func TestAnAtarisLineEndsServeEpsonsCommands(t *testing.T) {
	var sheets paper.Stack
	stream := "\x1b@\x1bEThe first line\x1bF\x9b" + strings.Repeat("and then some more\x9b", 8)
	if _, err := jobOf(stream, printer.State{}).Print(t.Context(), &sheets); err != nil {
		t.Fatal(err)
	}
	if got := script.Describe(sheets); len(got) != 9 || got[1] != `text 1 0 1/6 "and then some more"` {
		t.Errorf("got %q", got)
	}
}

func TestALineKeepsItsLanguageAndModes(t *testing.T) {
	var state printer.State
	for _, job := range [][2]string{
		{"\x1b@\x1bMelite\r\n", `text 1 0 0 "elite" 12cpi`},
		{"still\r\n", `text 1 0 0 "still" 12cpi`},
		{"\x1b[1mDEC\x1b[m\r\n", `text 1 0 0 "DEC" bold`},
		{"plain\r\n", `text 1 0 0 "plain"`},
	} {
		var sheets paper.Stack
		outcome, err := jobOf(job[0], state).Print(t.Context(), &sheets)
		if got := script.Describe(sheets); err != nil || !slices.Equal(got, job[1:]) {
			t.Errorf("%q: got %q, %v", job[0], got, err)
		}
		state = outcome.End
	}
}

func TestTextAfterAPlotIsText(t *testing.T) {
	plot, err := jobOf("IN;PD100,100;", printer.State{}).Print(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{"Total due\r\n", "42\r\n", "OK\r\n", "IN\r\n"} {
		if choice, err := jobOf(text, plot.End).Choose(t.Context()); err != nil || choice.Language.Name() != "auto" {
			t.Errorf("%q is read as %s, %v", text, choice.Language.Name(), err)
		}
	}
}

func TestATerminalThatStripsACommandsBytesSaysSo(t *testing.T) {
	model, err := terminal.Open("vt220")
	if err != nil {
		t.Fatal(err)
	}
	for printed, want := range map[string]int64{"\x1bK\x03\x00\x11\x00\xff": 3, "\x1bW\x00": 1, "\x1b[1mpadded\r\x00\x00\n": 0} {
		warnings, err := convert.Replay(convert.Settings{}, io.Discard, model, strings.NewReader("\x1b[5i"+printed+"\x1b[4i"))
		var got int64
		for _, w := range warnings {
			got += w.Count
		}
		if err != nil || got != want {
			t.Errorf("%q: got %v, %v; want %d bytes", printed, warnings, err, want)
		}
	}
}
