package pdf

import (
	"bytes"
	"testing"

	"pgregory.net/rapid"
)

func TestStencilHasABitForEachDot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dots := rapid.SliceOf(rapid.SampledFrom([]uint8{0, 0, 0, 1, 0x7f, 0x80, 0xff})).Draw(t, "dots")
		want := make([]byte, (len(dots)+7)/8)
		for i, dot := range dots {
			want[i/8] |= min(dot, 1) << (7 - i%8)
		}
		if got := packStencil(nil, dots); !bytes.Equal(got, want) {
			t.Fatalf("got %08b, want %08b", got, want)
		}
	})
}
