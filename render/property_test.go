package render_test

import (
	"bytes"
	"errors"
	stdpng "image/png"
	"io"
	"testing"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/specimen"
	"github.com/fanfold-printer/fanfold/render/json"
	"github.com/fanfold-printer/fanfold/render/pdf"
	"github.com/fanfold-printer/fanfold/render/png"
	"github.com/fanfold-printer/fanfold/render/text"
)

// A panic on a renderer's own goroutine would end the whole service, so marks may
// lie anywhere here, also off the sheet, and text may be any bytes.
func TestAnySheetRenders(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		length := func(from, to paper.Length) paper.Length {
			return paper.Length(rapid.Int64Range(int64(from), int64(to)).Draw(t, "length"))
		}
		number := func(from, to int) int { return rapid.IntRange(from, to).Draw(t, "number") }
		anywhere := func() paper.Length { return length(-paper.Inch, 2*paper.Inch) }

		s := &paper.Sheet{Width: length(paper.Inch/12, paper.Inch), Height: length(paper.Inch/12, paper.Inch)}
		for range number(0, 2) {
			s.Runs = append(s.Runs, paper.Run{
				X: anywhere(), Y: anywhere(), Pitch: length(paper.Inch/144, 2*paper.Inch), Spacing: length(0, 2*paper.Inch),
				Text:  rapid.SampledFrom([]string{"", " ", "a (b", "é│▒", "\x00\x7f\xff", "Ж😀"}).Draw(t, "text"),
				Style: paper.Style(number(0, 511)), Color: paper.Color{G: uint8(number(0, 1))}, Spill: number(0, 1) == 1,
			})
		}
		for range number(0, 2) {
			m := specimen.Noise(number(1, 20), number(1, 20), number(1, 4))
			m.X, m.Y, m.DotWidth, m.DotHeight = anywhere(), anywhere(), length(1, paper.Inch/4), length(1, paper.Inch/4)
			m.Dots[0] = 255 // an ink that it doesn't have
			s.Images = append(s.Images, m)
		}
		o := render.Options{
			Look: render.Look(number(0, 1)), Form: render.Form(number(0, 3)), Landscape: number(0, 1) == 1,
			OffsetX: anywhere(), OffsetY: anywhere(), DPI: number(1, 72),
		}

		var picture bytes.Buffer
		p, x, j := pdf.NewWriter(io.Discard, o), text.NewWriter(io.Discard), json.NewWriter(io.Discard)
		if err := errors.Join(p.WriteSheet(s), p.Close(), x.WriteSheet(s), j.WriteSheet(s), png.Encode(&picture, s, o)); err != nil {
			t.Fatal(err)
		}
		if _, err := stdpng.Decode(&picture); err != nil {
			t.Fatal(err)
		}
	})
}
