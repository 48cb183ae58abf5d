package png

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/specimen"
)

// differentGlyphs returns a sheet with n characters on one spot, each in its own pitch.
func differentGlyphs(n int) *paper.Sheet {
	s := &paper.Sheet{Width: paper.Inch, Height: paper.Inch}
	for i := range n {
		s.Runs = append(s.Runs, paper.Run{Pitch: paper.Inch/20 + paper.Length(i/26), Text: string(rune('A' + i%26))})
	}
	return s
}

func TestDrawingStopsAtTheWorkLimit(t *testing.T) {
	p, err := newPicture(differentGlyphs(100_000), &render.Options{})
	if err != nil {
		t.Fatal(err)
	}
	limit := &workLimit{cancelled: t.Context().Err}
	limit.done.Store(maxWork - 4*workStep)
	painter := newPainter(p, limit)
	if _, err := painter.paint(0, p.height); !errors.Is(err, errTooMuchWork) || len(painter.glyphs) > 500 {
		t.Errorf("%v, after %d glyphs", err, len(painter.glyphs))
	}
}

type writerFunc func()

func (f writerFunc) Write(p []byte) (int, error) {
	f()
	return len(p), nil
}

func TestCancellingStopsTheDrawing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if err := EncodeContext(ctx, writerFunc(cancel), differentGlyphs(100_000), render.Options{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestPanicIsAnError(t *testing.T) {
	s := specimen.NewTypist().Sheet
	s.Images = []paper.Image{specimen.Noise(100, 100, 1)}
	p, err := newPicture(s, &render.Options{})
	if err != nil {
		t.Fatal(err)
	}
	inWriter := p.write(t.Context(), writerFunc(func() { panic("in the writer") }))
	s.Images[0].Dots = nil
	for _, err := range []error{inWriter, p.write(t.Context(), io.Discard)} {
		if err == nil || !strings.Contains(err.Error(), "a fault in fanfold") {
			t.Error(err)
		}
	}
}

func BenchmarkDifferentGlyphs(b *testing.B) {
	s := differentGlyphs(18_000)
	for b.Loop() {
		if err := Encode(io.Discard, s, render.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
