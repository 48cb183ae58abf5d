package glyph

import (
	"math"

	"github.com/fanfold-printer/fanfold/fonts"
	"github.com/fanfold-printer/fanfold/paper"
)

// doubleWidth is the pitch from which each dot is struck twice, as the printer
// does it so that strokes don't fall apart. Narrower pitches up to 8 characters
// an inch keep their single dots; 8.25 is 16.5 doubled, and needs no more ink.
const doubleWidth = paper.Inch / 8

// strike returns a round contour for each dot.
func (f Face) strike(dots []fonts.Dot, p pose) []Contour {
	pitch := f.Pitch.Points()
	shifts := []float64{0}
	if f.Pitch >= doubleWidth {
		shifts = []float64{-pitch / 32, pitch / 32} // half a column apart
	}
	// Smaller characters get somewhat smaller dots, or their counters would fill.
	crowding := min(p.height, pitch/(paper.Inch/10).Points())
	radius := fonts.DotDiameter / 2 * math.Pow(crowding, 0.3)

	contours := make([]Contour, 0, len(dots)*len(shifts))
	for _, dot := range dots {
		for _, shift := range shifts {
			x, y := p.move(dot.X*pitch+shift, dot.Y)
			contours = append(contours, circle(x, y, radius))
		}
	}
	return contours
}

// circle returns eight arcs, whose control points are the corners of an octagon.
func circle(x, y, r float64) Contour {
	k := r * (math.Sqrt2 - 1)
	return Contour{
		{x - r, y, false},
		{x - r, y - k, true}, {x - k, y - r, true}, {x + k, y - r, true}, {x + r, y - k, true},
		{x + r, y + k, true}, {x + k, y + r, true}, {x - k, y + r, true}, {x - r, y + k, true},
	}
}
