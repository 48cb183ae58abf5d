package layout_test

import (
	"image"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/layout"
	"github.com/fanfold-printer/fanfold/render/internal/specimen"
)

func TestPlace(t *testing.T) {
	const inch = paper.Inch
	full := specimen.NewTypist().Lines(strings.Repeat("x", 80) + "     ").Sheet
	wide := specimen.NewTypist().Lines(strings.Repeat("x", 132)).Sheet
	wide.Width = 119 * inch / 8
	for name, c := range map[string]struct {
		sheet   *paper.Sheet
		options render.Options
		want    [5]float64 // width, height, x and y in inches, and scale
	}{
		"default":             {full, render.Options{}, [...]float64{8.5, 11, 0, 0, 1}},
		"80 columns fit A4":   {full, render.Options{Paper: render.A4}, [...]float64{8.268, 11.693, 0, 0, 1}},
		"legal":               {full, render.Options{Paper: render.Legal}, [...]float64{8.5, 14, 0, 0, 1}},
		"turned":              {full, render.Options{Landscape: true}, [...]float64{11, 8.5, 0, 0, 1}},
		"wide is landscape":   {full, render.Options{Paper: render.Wide, Landscape: true}, [...]float64{14.875, 11, 0, 0, 1}},
		"132 columns shrink":  {wide, render.Options{Paper: render.Letter, Landscape: true}, [...]float64{11, 8.5, 0, 0, 11 / 13.7}},
		"strips are added":    {full, render.Options{Form: render.GreenBar}, [...]float64{9.5, 11, 0.5, 0, 1}},
		"wide has its strips": {wide, render.Options{Form: render.GreenBar}, [...]float64{14.875, 11, 0.5, 0, 1}},
		"strips take room":    {full, render.Options{Form: render.GreenBar, Paper: render.Letter}, [...]float64{8.5, 11, 0.5, 0, 7.5 / 8.5}},
		"offset fits":         {full, render.Options{OffsetX: -inch / 4, OffsetY: inch}, [...]float64{8.5, 11, -0.25, 1, 1}},
		"page grows right":    {full, render.Options{OffsetX: inch}, [...]float64{9.5, 11, 1, 0, 1}},
		"page grows up":       {full, render.Options{OffsetY: -inch}, [...]float64{8.5, 12, 0, 0, 1}},
		"pushed back":         {full, render.Options{Paper: render.Letter, OffsetX: -inch, OffsetY: -inch}, [...]float64{8.5, 11, -0.25, 0, 1}},
	} {
		p, err := layout.Place(c.sheet, &c.options)
		if err != nil {
			t.Fatal(err)
		}
		got := [...]float64{p.Width.Inches(), p.Height.Inches(), p.X.Inches(), p.Y.Inches(), p.Scale}
		for i := range got {
			if math.Abs(got[i]-c.want[i]) > 0.001 {
				t.Errorf("%s: got %v, want %v", name, got, c.want)
				break
			}
		}
	}
}

func TestOverlayKeepsItsPlaceAgainstThePrint(t *testing.T) {
	sheet := specimen.NewTypist().Lines("x").Sheet
	p, err := layout.Place(sheet, &render.Options{OffsetY: -paper.Inch, Overlay: image.NewGray(image.Rect(0, 0, 100, 50))})
	if want := (paper.Rect{Y: p.Y + paper.Inch, Width: sheet.Width, Height: sheet.Width / 2}); err != nil || p.Overlay != want {
		t.Errorf("got %v, %v; want %v", p.Overlay, err, want)
	}
}

func TestNoMarkIsClippedOrUnderAStrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		length := func(from, to paper.Length) paper.Length {
			return paper.Length(rapid.Int64Range(int64(from), int64(to)).Draw(t, "length"))
		}
		s := &paper.Sheet{Width: length(paper.Inch/12, paper.MaxSide), Height: length(paper.Inch/12, paper.MaxSide)}
		m := specimen.Noise(1, 1, 1)
		m.X, m.Y = length(0, s.Width-1), length(0, s.Height-1)
		m.DotWidth, m.DotHeight = length(1, s.Width-m.X), length(1, s.Height-m.Y)
		s.Images = []paper.Image{m}
		o := render.Options{
			Form:      render.Form(rapid.IntRange(0, 1).Draw(t, "form")),
			Paper:     render.Paper(rapid.IntRange(0, 4).Draw(t, "paper")),
			Landscape: rapid.Bool().Draw(t, "landscape"),
			OffsetX:   length(-paper.MaxSide, paper.MaxSide), OffsetY: length(-paper.MaxSide, paper.MaxSide),
		}
		p, err := layout.Place(s, &o)
		if err != nil || max(p.Width, p.Height) > paper.MaxSide || p.Scale <= 0 || p.Scale > 1 {
			t.Fatalf("page %+v, error %v", p, err)
		}
		strip := paper.Length(o.Form) * layout.StripWidth
		scaled := func(l paper.Length) paper.Length { return paper.Length(float64(l) * p.Scale) }
		const slack = 2 // for rounding
		if p.X+scaled(m.X) < strip-slack || p.X+scaled(m.X+m.Width()) > p.Width-strip+slack ||
			p.Y+scaled(m.Y) < -slack || p.Y+scaled(m.Y+m.Height()) > p.Height+slack {
			t.Fatalf("the mark is off page %+v", p)
		}
	})
}

func TestNonsenseIsRefused(t *testing.T) {
	for name, spoil := range map[string]func(*paper.Sheet, *render.Options){
		"no height":     func(s *paper.Sheet, _ *render.Options) { s.Height = 0 },
		"too wide":      func(s *paper.Sheet, _ *render.Options) { s.Width = paper.MaxSide + 1 },
		"no pitch":      func(s *paper.Sheet, _ *render.Options) { s.Runs[0].Pitch = 0 },
		"few dots":      func(s *paper.Sheet, _ *render.Options) { s.Images[0].Rows++ },
		"no grid":       func(s *paper.Sheet, _ *render.Options) { s.Images[0].DotWidth = 0 },
		"no inks":       func(s *paper.Sheet, _ *render.Options) { s.Images[0].Inks = nil },
		"far run":       func(s *paper.Sheet, _ *render.Options) { s.Runs[0].X = math.MaxInt64 },
		"high run":      func(s *paper.Sheet, _ *render.Options) { s.Runs[0].Y = -paper.MaxSide },
		"endless run":   func(s *paper.Sheet, _ *render.Options) { s.Runs[0].Text = strings.Repeat("x", 5000) },
		"far image":     func(s *paper.Sheet, _ *render.Options) { s.Images[0].Y = 2 * paper.MaxSide },
		"vast image":    func(s *paper.Sheet, _ *render.Options) { s.Images[0].DotWidth = paper.MaxSide },
		"plain overlay": func(_ *paper.Sheet, o *render.Options) { o.Overlay = image.White },
		"unknown paper": func(_ *paper.Sheet, o *render.Options) { o.Paper = 99 },
		"far offset":    func(_ *paper.Sheet, o *render.Options) { o.OffsetY = math.MinInt64 },
		"empty overlay": func(_ *paper.Sheet, o *render.Options) { o.Overlay = &image.Gray{} },
	} {
		s, o := specimen.Sampler(), &render.Options{}
		spoil(s, o)
		if layout.Check(o) != nil {
			continue
		}
		if _, err := layout.Place(s, o); err == nil {
			t.Errorf("%s is accepted", name)
		}
	}
}
