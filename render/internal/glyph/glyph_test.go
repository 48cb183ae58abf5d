package glyph_test

import (
	"math"
	"testing"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/glyph"
	"github.com/fanfold-printer/fanfold/render/internal/specimen"
)

func bounds(contours ...glyph.Contour) (left, top, right, bottom float64) {
	left, top, right, bottom = math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for _, contour := range contours {
		for _, p := range contour {
			left, top, right, bottom = min(left, p.X), min(top, p.Y), max(right, p.X), max(bottom, p.Y)
		}
	}
	return left, top, right, bottom
}

// The PNG renderer trusts Overhang, and the first line of a sheet trusts Squat.
func TestEveryCharacterStaysNearItsCell(t *testing.T) {
	for c := range rune(0x10000) {
		from, missing := glyph.Find(c, nil)
		if (missing || from != nil) && c != 0 {
			continue
		}
		for _, look := range []render.Look{render.Impact, render.Clean} {
			for _, run := range []paper.Run{
				{Pitch: paper.Inch / 10, Spacing: paper.Inch / 6},
				{Pitch: paper.Inch / 10, Spacing: paper.Inch / 8, Y: paper.Inch, Style: paper.Bold | paper.Enhanced},
			} {
				_, top, _, bottom := bounds(glyph.FaceOf(&run, look).Outline(glyph.LineOf(&run).Char(c))...)
				if top < -min(run.Y, glyph.Overhang).Points()-0.2 || bottom > (run.Spacing+glyph.Overhang).Points() {
					t.Errorf("%v %U in %+v reaches from %.2f to %.2f", look, c, run, top, bottom)
				}
			}
		}
	}
}

func TestDotsAreRoundAtEveryPitch(t *testing.T) {
	for _, pitch := range specimen.Pitches() {
		run := paper.Run{Pitch: pitch, Style: paper.Italic}
		dots := glyph.FaceOf(&run, render.Impact).Outline(glyph.Char{Rune: 'W'})
		if len(dots) < 10 {
			t.Fatalf("W has %d dots", len(dots))
		}
		for _, dot := range dots {
			if left, top, right, bottom := bounds(dot); math.Abs(right-left-(bottom-top)) > 1e-9 {
				t.Fatalf("at pitch %d a dot is %.2f by %.2f", pitch, right-left, bottom-top)
			}
		}
	}
}

// A TrueType glyph counts its points in 16 signed bits.
func TestDensestGlyphFitsAFont(t *testing.T) {
	run := paper.Run{Pitch: paper.Inch / 5, Spacing: paper.MaxSide, Style: paper.Bold | paper.Enhanced}
	points := 0
	for _, contour := range glyph.FaceOf(&run, render.Impact).Outline(glyph.LineOf(&run).Char('█')) {
		points += len(contour)
	}
	if points == 0 || points > math.MaxInt16 {
		t.Errorf("%d points", points)
	}
}
