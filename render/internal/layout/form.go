package layout

import (
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
)

// The measures of continuous stationery. Its pattern repeats every inch.
const (
	// StripWidth is the width of the strip of holes on each side.
	StripWidth = paper.Inch / 2

	// BarHeight is three lines at six an inch. A bar begins at BarTop in each
	// inch: a little above a line, so that the lines sit in its middle.
	BarHeight = paper.Inch / 2
	BarTop    = BarHeight - 3*paper.Point/2

	// Holes are in the middle of their strip, the first half a HolePitch down.
	HolePitch  = paper.Inch / 2
	HoleRadius = 5 * paper.Inch / 64

	// The perforation along a strip is cuts of one length, as far apart.
	CutLength = 2 * paper.Point
	LineWidth = paper.Point / 2
)

// The colours of a hole, and of its rim and the perforations.
var (
	HoleColor = paper.Color{R: 0xe2, G: 0xe2, B: 0xe2}
	EdgeColor = paper.Color{R: 0xb8, G: 0xb8, B: 0xb8}
)

// BarColor returns the colour of a form's bars.
func BarColor(f render.Form) paper.Color {
	switch f {
	case render.GreenBar:
		return paper.Color{R: 0xdb, G: 0xf0, B: 0xdb}
	case render.BlueBar:
		return paper.Color{R: 0xd9, G: 0xeb, B: 0xfa}
	case render.GrayBar:
		return paper.Color{R: 0xe9, G: 0xe9, B: 0xe9}
	default:
		return paper.Color{R: 0xff, G: 0xff, B: 0xff}
	}
}
