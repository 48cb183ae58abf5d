package printer

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestFramingIsTheSameHoweverTheStreamIsCut(t *testing.T) {
	options := rapid.SampledFrom([]Options{
		{RecordLength: 3}, {Carriage: Machine}, {Carriage: Machine, RecordLength: 4, Encoding: "cp037"}, {Carriage: PDP10},
		{LineEnds: MixedLineEnds}, {Encoding: Atari, End: 9}, {Encoding: UTF16LE}, {Encoding: WordStar, LineEnds: MixedLineEnds},
	})
	rapid.Check(t, func(t *rapid.T) {
		o, stream := options.Draw(t, "options"), rapid.SliceOf(rapid.SampledFrom([]byte("abc. \r\r\n\f\t\x11\x13\x8b\x9b\x15"))).Draw(t, "stream")
		undo := func(size int) (text []byte) {
			f, keep := NewFraming(o), func(piece []byte, _ int64) { text = append(text, piece...) }
			for part := range slices.Chunk(stream, size) {
				f.Undo(part, keep)
			}
			f.Flush(keep)
			return text
		}
		if whole, cut := undo(len(stream)+1), undo(rapid.IntRange(1, 5).Draw(t, "size")); !slices.Equal(whole, cut) {
			t.Fatalf("got %q, and %q in pieces", whole, cut)
		}
	})
}
