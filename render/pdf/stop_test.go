package pdf_test

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/specimen"
	"github.com/fanfold-printer/fanfold/render/pdf"
)

func pictureSheet() *paper.Sheet {
	s := specimen.NewTypist().Lines("text").Sheet
	s.Images = []paper.Image{specimen.Noise(600, 600, 3)}
	return s
}

// A spoiled context calls spoil from the nth look at its error on.
type spoiled struct {
	context.Context
	looks *atomic.Int32
	spoil func() error
}

func (c spoiled) Err() error {
	if c.looks.Add(-1) < 0 {
		return c.spoil()
	}
	return nil
}

// The first look is on the caller's goroutine, and the hundredth inside a picture.
func TestStopsOnEveryGoroutine(t *testing.T) {
	for _, n := range []int32{0, 100, 2000} {
		run := func(spoil func() error) error {
			var looks atomic.Int32
			looks.Store(n)
			w := pdf.NewWriterContext(spoiled{t.Context(), &looks, spoil}, io.Discard, render.Options{})
			var err error
			for range 8 {
				err = w.WriteSheet(pictureSheet())
			}
			return cmp.Or(w.Close(), err)
		}
		if err := run(func() error { return context.Canceled }); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at look %d: %v", n, err)
		}
		if err := run(func() error { panic("boom") }); err == nil || !strings.Contains(err.Error(), "a fault in fanfold (boom)") {
			t.Errorf("panic at look %d: %v", n, err)
		}
	}
}

func TestTitleCanBeSetLate(t *testing.T) {
	var late bytes.Buffer
	w := pdf.NewWriter(&late, render.Options{Title: "early"})
	err := w.WriteSheet(pictureSheet())
	w.SetTitle("PAYROLL")
	if err := cmp.Or(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(late.Bytes(), write(t, render.Options{Title: "PAYROLL"}, pictureSheet())) {
		t.Error("the file differs from one that had its title from the start")
	}
}
