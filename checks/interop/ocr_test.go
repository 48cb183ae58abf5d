//go:build interop

package interop

import (
	"strings"
	"testing"
)

const ocrProse = `The ferry leaves the north pier at a quarter past seven, weather
permitting, and reaches the island in just under two hours. Passengers
who bring bicycles or livestock should arrive early, because the deck
is loaded from the back and nothing can be moved once the ramp is up.

In winter the crossing is often rough. Waves break over the bow, the
kitchen closes, and even the crew grow quiet. Why does anyone go? Some
have family there; others come to count the puffins, which nest by the
thousand on the western cliffs. A few simply enjoy being out of reach.

The village has one shop, one school and a dozen houses, all of them
painted yellow. Its only hotel was built in 1904 and has 26 beds. Guests
are expected to fetch their own coal, but the breakfast is excellent,
and on a clear morning you can see the mainland from the dining room.
`

func TestInteropTesseractReadsProse(t *testing.T) {
	t.Setenv("OMP_THREAD_LIMIT", "1") // its threads spin when the cores are busy
	for _, style := range []struct{ name, command string }{
		{"draft", ""},
		{"bold", "\x1b[1m"},
		{"enhanced", "\x1b[2\"z"},
		{"12 an inch", "\x1b[2w"},
		{"16.5 an inch", "\x1b[4w"},
	} {
		t.Run(style.name, func(t *testing.T) {
			const shortPage = "\x1b[18t\n"
			dir := scratch(t, "prose.prn", shortPage+style.command+strings.ReplaceAll(ocrProse, "\n", "\r\n"))
			mustRun(t, dir, fanfold, "render", "--model", "la50", "--dpi", "288", "-o", "prose.png", "prose.prn")
			read := string(mustRun(t, dir, "tesseract", "prose.png", "-"))

			want, got := singleSpaced(ocrProse), singleSpaced(read)
			accuracy := 100 - 100*float64(editDistance(want, got))/float64(len(want))
			t.Logf("Tesseract read %.1f%% of %d characters", accuracy, len(want))
			if accuracy < 95 {
				t.Errorf("that is under 95%%:\n%s", read)
			}
		})
	}
}

func singleSpaced(text string) []rune { return []rune(strings.Join(strings.Fields(text), " ")) }

// editDistance counts the insertions, deletions and changes that turn a into b.
func editDistance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
