//go:build interop

package interop

import (
	"strings"
	"testing"
)

// Each path carries an accent in the terminal's own code page, and the screen
// holds a word that only a page print may show.
func TestInteropAXELPrintPathsEndOnPaper(t *testing.T) {
	t.Parallel()
	const (
		cp437 = "Caf\x82 M\x81ller 42\r\n"
		paper = "Café Müller 42"
	)
	for _, c := range []struct{ terminal, path, sent, want string }{
		{"scoansi", "transparent", "Menu\x1b[5i" + cp437 + "\x9b4iDone", paper},
		{"scoansi", "named port", "Menu\x1b[<5;3C" + cp437 + "\x1b[4iDone", paper},
		{"ansi", "short sequences", "Menu\x1b[<0B\x1b'" + cp437 + "\x1b\xfd\xfdDone", paper},
		{"scoansi", "print screen", "\x1b[12mIM;\x1b[10m " + cp437 + "\x1b[0i", "╔═╗ " + paper},
		{"linux", "print screen", "Caf\xe9 M\xfcller 42\x1b[0i", paper},
		{"axel-vt220", "cursor line", "Menu\r\nCaf\xe9 M\xfcller 42\x1b[?1i\r\nDone", paper},
		{"wy60", "transparent", "Menu\x1bd#" + cp437 + "\x14Done", paper},
		{"wy60", "auxiliary", "Menu\x12" + cp437 + "\x14Done", paper},
		{"wy60", "formatted page", "\x1bH2\x1bH: " + cp437 + "\x1bP", "┌─ " + paper},
		{"wy60", "unprotected page", "\x1b)Name:\x1b(" + cp437 + "\x1b@", paper},
		{"wy60", "unformatted page", cp437 + "\x1b=7 Last\x1bp", paper + " Last"},
		{"pcterm", "transparent", "Menu\x1b`" + cp437 + "\x1baDone", paper},
		{"pcterm", "next character", "Menu\x10C\x10a\x10f\x10\x82\x10\r\x10\nDone", "Café"},
		{"qvt119+", "transparent", "Menu\x12" + cp437 + "\x14Done", paper},
		{"qvt119+", "page to cursor", cp437 + "Done\x1e\x1b]/\x1bN", paper},
		{"axel-tvi", "auxiliary", "Menu\x1b@" + cp437 + "\x1bADone", paper},
		{"tvi925", "formatted page", "\x1bG4Total\x1bG042\x1bG1secret\x1bG0\x1bP", "Total 42"},
		{"ibm3151", "transparent", "Menu\x10\x12" + cp437 + "\x10\x14Done", paper},
		{"ibm3151", "print screen", "\x1b>A\xec\xf1\x1b>B " + cp437 + "\x1bW", "┌─ " + paper},
	} {
		dir := scratch(t, "capture", c.sent)
		mustRun(t, dir, fanfold, "render", "--terminal", c.terminal, "-o", "out.pdf", "capture")
		if got := strings.Join(strings.Fields(string(mustRun(t, dir, "pdftotext", "-layout", "out.pdf", "-"))), " "); got != c.want {
			t.Errorf("%s, %s: the PDF has %q, want %q", c.terminal, c.path, got, c.want)
		}
	}
}

func TestInteropAXELCodePagesAreIconvs(t *testing.T) {
	t.Parallel()
	var upper []byte
	for c := 0xA1; c < 0xFF; c++ {
		if upper = append(upper, byte(c)); c%16 == 15 {
			upper = append(upper, "\r\n"...)
		}
	}
	const replaced = "#@[\\]{|}"
	for _, c := range []struct{ ours, iconvs, text string }{
		{"cp437", "CP437", string(upper)}, {"cp850", "CP850", string(upper)}, {"cp858", "CP858", string(upper)},
		{"cp860", "CP860", string(upper)}, {"latin1", "ISO-8859-1", string(upper)}, {"latin9", "ISO-8859-15", string(upper)},
		{"iso646-de", "ISO646-DE", replaced}, {"iso646-fr", "ISO646-FR1", replaced}, {"iso646-gb", "ISO646-GB", replaced},
		{"iso646-it", "ISO646-IT", replaced}, {"iso646-es", "ISO646-ES", replaced},
	} {
		dir := scratch(t, "capture", c.text)
		want := strings.Join(strings.Fields(string(mustRun(t, dir, "iconv", "-f", c.iconvs, "-t", "UTF-8", "capture"))), " ")
		for _, terminal := range []string{"scoansi", "pcterm"} {
			shown := mustRun(t, dir, fanfold, "screen", "--terminal", terminal, "--encoding", c.ours, "capture")
			if got := strings.Join(strings.Fields(string(shown)), " "); got != want {
				t.Errorf("%s in %s shows\n%s\nwant\n%s", terminal, c.ours, got, want)
			}
		}
	}
}
