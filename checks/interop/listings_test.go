//go:build interop

package interop

import (
	"strings"
	"testing"
)

func TestInteropAnIndentSurvivesExtraction(t *testing.T) {
	dir := scratch(t, "job.txt", "begin\n        indented\nend\n")
	mustRun(t, dir, fanfold, "render", "--strict", "job.txt")
	if text := string(mustRun(t, dir, "mutool", "draw", "-q", "-F", "txt", "job.pdf")); !strings.Contains(text, "\n        indented\n") {
		t.Errorf("MuPDF reads %q", text)
	}
}

func TestInteropAnInstalledFontDrawsWhatOursLack(t *testing.T) {
	const line = "請求書 合計"
	dir := scratch(t, "job.txt", line+"\n")
	mustRun(t, dir, fanfold, "render", "--strict", "job.txt") // a missing glyph would be a warning
	if text := string(singleSpaced(string(mustRun(t, dir, "pdftotext", "job.pdf", "-")))); !strings.Contains(text, line) {
		t.Errorf("pdftotext reads %q", text)
	}
}
