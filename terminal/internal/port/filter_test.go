package port

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// The filter must do, in pieces, what package strings does to the whole.
func TestFilterFindsTheFirstEnd(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		end := rapid.StringMatching(`[ab]{1,4}`).Draw(t, "end")
		data := rapid.StringMatching(`[abc0]{0,30}`).Draw(t, "data")
		var out []byte
		f := NewFilter(&Rule{End: []string{end}, Drop: "0"}, func(b []byte) { out = append(out, b...) })
		taken, ended := 0, false
		for piece := range slices.Chunk([]byte(data), rapid.IntRange(1, 9).Draw(t, "size")) {
			var n int
			n, ended = f.Feed(piece)
			if taken += n; ended {
				break
			}
		}
		f.Flush()
		want, after, found := strings.Cut(strings.ReplaceAll(data, "0", ""), end)
		if left := strings.ReplaceAll(data[taken:], "0", ""); string(out) != want || ended != found || left != after {
			t.Fatalf("passed %q, left %q, ended %v; want %q, %q, %v", out, left, ended, want, after, found)
		}
	})
}
