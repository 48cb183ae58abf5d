package glyph

import (
	"math"

	"github.com/fanfold-printer/fanfold/fonts"
	"github.com/fanfold-printer/fanfold/paper"
)

// doubleWidth is the narrowest pitch that is another doubled. From there on each
// dot is struck twice, so that strokes don't fall apart.
const doubleWidth = paper.Inch / 9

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
