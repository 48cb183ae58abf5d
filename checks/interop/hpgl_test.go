//go:build interop

package interop

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestInteropPlotsStayVectorsAndText(t *testing.T) {
	for plot, c := range map[string]struct{ command, words string }{
		"HP-GL/2 from graph": {"echo 0 0 1 1 2 4 | graph -T hpgl -F Univers -L Harbour -Y Metres -S 4 -q 0.3", "Harbour Metres"},
		"HP-GL from graph":   {"echo 0 0 1 1 2 4 | HPGL_VERSION=1.5 graph -T hpgl -F Stick -L Harbour -q 0.3", "Harbour"},
		"gnuplot":            {`gnuplot -e 'set term hpgl; set title "Harbour"; plot sin(x)'`, "Harbour sin(x)"},
		"the sample":         {"cat " + filepath.Join(top(t), "samples", "plotter.prn"), "Imaginary Metres 12:00"},
	} {
		t.Run(plot, func(t *testing.T) {
			dir := t.TempDir()
			mustRun(t, dir, "sh", "-c", c.command+" >plot.prn")
			mustRun(t, dir, fanfold, "render", "plot.prn")
			mustRun(t, dir, "qpdf", "--check", "plot.pdf")
			if list := string(mustRun(t, dir, "pdfimages", "-list", "plot.pdf")); strings.Count(list, "\n") != 2 {
				t.Errorf("the PDF has pictures:\n%s", list)
			}
			text := string(mustRun(t, dir, "pdftotext", "plot.pdf", "-"))
			for word := range strings.FieldsSeq(c.words) {
				if !strings.Contains(text, word) || strings.Contains(text, "PD") {
					t.Errorf("want %q and no instructions in:\n%s", word, text)
				}
			}
		})
	}
}
