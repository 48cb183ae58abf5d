//go:build interop

package interop

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// wordBoxes returns the left, top and right of each word that poppler finds, in points.
func wordBoxes(t *testing.T, dir, pdf string) map[string][3]float64 {
	t.Helper()
	boxes := map[string][3]float64{}
	pattern := regexp.MustCompile(`xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax=".+?">(.+?)<`)
	for _, m := range pattern.FindAllStringSubmatch(string(mustRun(t, dir, "pdftotext", "-bbox", pdf, "-")), -1) {
		var box [3]float64
		for i := range box {
			box[i], _ = strconv.ParseFloat(m[i+1], 64)
		}
		if _, twice := boxes[m[4]]; twice {
			t.Errorf("%s is found twice", m[4])
		}
		boxes[m[4]] = box
	}
	return boxes
}

// Words must lie where the arithmetic of the LA50 manual's 5.2.2 and 5.2.3 puts
// them, for each pair of pitches at each line spacing.
func TestInteropWordPositions(t *testing.T) {
	pitches := map[int]float64{1: 10, 2: 12, 4: 16.5, 5: 5, 6: 6, 8: 8.25}
	var stream strings.Builder
	want := map[string][3]float64{}
	for spacing, lines := range map[int]float64{1: 6, 2: 8, 3: 12, 4: 2, 5: 3, 6: 4} {
		for first, old := range pitches {
			fmt.Fprintf(&stream, "\f\x1b[1z\n\x1b[%dz", spacing)
			y := 12.0
			for second, now := range pitches {
				a, b := fmt.Sprint("a", spacing, "x", first, "x", second), fmt.Sprint("b", spacing, "x", first, "x", second)
				fmt.Fprintf(&stream, "\r\x1b[%dw  %s   \x1b[%dw\x1b[1m%s\x1b[m\n", first, a, second, b)
				column := 1 + math.Ceil(now*11/old) // the old column is 12
				want[a] = [3]float64{18 + 2*72/old, y, 18 + 8*72/old}
				want[b] = [3]float64{18 + (column-1)*72/now, y, 18 + (column+5)*72/now}
				y += 72 / lines
			}
		}
	}
	dir := scratch(t, "words.prn", stream.String())
	for _, look := range []string{"impact", "clean"} {
		mustRun(t, dir, fanfold, "render", "--model", "la50", "--look", look, "words.prn")
		got := wordBoxes(t, dir, "words.pdf")
		if len(got) != len(want) {
			t.Errorf("%s: found %d words of %d", look, len(got), len(want))
		}
		for word, box := range want {
			for i := range box {
				if math.Abs(got[word][i]-box[i]) > 0.1 {
					t.Fatalf("%s: %s is at %v, want %v", look, word, got[word], box)
				}
			}
		}
	}
}

// A manual page as groff overstrikes it must read as the same page in plain text.
func TestInteropGroffOverstrikes(t *testing.T) {
	dir := scratch(t, "page.ms", ".ad l\n.nh\nA \\fBbold word\\fP, an \\fIunderlined_name\\fP and \\f(BIboth\\fP.\n")
	dir = scratch(t, "page.prn", string(mustRun(t, dir, "groff", "-Tascii", "-P-c", "page.ms")))
	mustRun(t, dir, fanfold, "render", "--strict", "page.prn")
	got := strings.Join(strings.Fields(string(mustRun(t, dir, "pdftotext", "page.pdf", "-"))), " ")
	if want := "A bold word, an underlined_name and both."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
