package compile

import (
	"math"
	"slices"

	"github.com/fanfold-printer/fanfold/fonts/internal/chart"
	"github.com/fanfold-printer/fanfold/internal/truetype"
)

// A stroke is neighbouring dots in one row, the first centred on the origin.
type stroke struct {
	dots int
	step int // from one dot's centre to the next
	bold bool
}

// A pen gives a stroke its outline.
type pen func(stroke) truetype.Shape

// inkDots outlines a stroke's round dots as one scalloped contour. Separate
// circles would do on paper, but rasterisers add up the coverage of contours that
// overlap, which clots small text on a screen.
func inkDots(s stroke) truetype.Shape {
	const (
		r = chart.DotRadius
		k = r * 414 / 1000 // r tan 22.5°: the corners of the octagon around a dot
	)
	var centres []int
	for i := range s.dots {
		centres = append(centres, i*s.step)
		if s.bold {
			centres = append(centres, i*s.step+chart.BoldOffset)
		}
	}
	first, last := centres[0], centres[len(centres)-1]

	// The upper edge, from left to right. The lower one is its mirror image.
	upper := truetype.Shape{{X: first - r, Y: k, Control: true}, {X: first - k, Y: r, Control: true}, {X: first, Y: r}}
	for i, x := range centres[1:] {
		half := float64(x-centres[i]) / 2
		notch := math.Sqrt(r*r - half*half)
		reach := int(math.Round(r * half / (r + notch))) // to where the arc's two tangents cross
		upper = append(upper,
			truetype.Point{X: centres[i] + reach, Y: r, Control: true},
			truetype.Point{X: (centres[i] + x) / 2, Y: int(math.Round(notch))},
			truetype.Point{X: x - reach, Y: r, Control: true},
			truetype.Point{X: x, Y: r})
	}
	upper = append(upper, truetype.Point{X: last + k, Y: r, Control: true}, truetype.Point{X: last + r, Y: k, Control: true})

	outline := slices.Concat(truetype.Shape{{X: first - r}}, upper)
	for _, p := range slices.Backward(upper) {
		p.Y = -p.Y
		outline = append(outline, p)
	}
	return outline
}

// solidBar fills a stroke's grid squares, and a little more, so that no seam
// shows where two cells meet.
func solidBar(s stroke) truetype.Shape {
	spread := 3
	if s.bold {
		spread = chart.BoldOffset / 2
	}
	left, right := -s.step/2-spread, s.dots*s.step-s.step/2+spread
	top := chart.RowHeight/2 + spread
	return truetype.Shape{{X: left, Y: -top}, {X: left, Y: top}, {X: right, Y: top}, {X: right, Y: -top}}
}
