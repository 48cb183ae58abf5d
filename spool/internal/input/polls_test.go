package input

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestPollsAreToldFromPrintingHoweverTheyAreCut(t *testing.T) {
	polls := []string{"\x1b[c", "\x1b[0n", "\x1b[?2n", "\x9bn", "\x00", "\x7f", "\x11", "\x13"}
	rapid.Check(t, func(t *rapid.T) {
		var c PollFilter
		feed := func(text string) (prints bool) {
			for text != "" {
				n := rapid.IntRange(1, len(text)).Draw(t, "cut")
				prints, text = c.Prints([]byte(text[:n])) || prints, text[n:]
			}
			return prints
		}
		printing := rapid.SampledFrom([]string{"n", "\x1b[4w", "\r", "\x1b(B", strings.Repeat("long line ", 9)}).Draw(t, "printing")
		tail := strings.Join(rapid.SliceOfN(rapid.SampledFrom(polls), 0, 3).Draw(t, "tail"), "")
		if !feed(printing + tail) {
			t.Fatal("printing was taken for a poll")
		}
		if feed(strings.Join(rapid.SliceOf(rapid.SampledFrom(polls)).Draw(t, "polls"), "")) {
			t.Fatal("a poll was taken for printing")
		}
	})
}
