package glyph

import (
	"math"

	"github.com/fanfold-printer/fanfold/fonts"
)

// A kind is the way in which a joining character fits a line of another height.
type kind uint8

const (
	stroke kind = iota // what touches the foot of the cell grows or is cut
	block              // the whole shape stretches
	shade              // the pattern repeats
)

func kindOf(r rune) kind {
	switch {
	case '░' <= r && r <= '▓':
		return shade
	case '▀' <= r && r <= '▟', '╱' <= r && r <= '╳', '⎺' <= r && r <= '⎽':
		return block
	default:
		return stroke
	}
}

// A joint fits a character that was drawn for one height of line to another.
// Both are in points, which are also rows of dots.
type joint struct {
	drawn, wanted float64
	kind          kind
}

// edge returns the new height of a point of a solid outline.
func (j joint) edge(y float64) float64 {
	const foot = 0.25 // how near to the foot of the cell counts as touching it
	switch {
	case j.kind != stroke:
		return y * j.wanted / j.drawn
	case y > j.drawn-foot:
		return y + j.wanted - j.drawn
	default:
		return min(y, j.wanted)
	}
}

// lap moves a point on the border of a cell a little beyond it. Viewers round each
// glyph's place by itself, which would open hairlines between cells.
func lap(v, size float64) float64 {
	const border, overlap = 0.01, 0.15
	switch {
	case v < -border:
		return min(v, -overlap)
	case v > size+border:
		return max(v, size+overlap)
	default:
		return v
	}
}

// dots returns the character with as many rows of dots as the line has room for.
func (j joint) dots(dots []fonts.Dot) []fonts.Dot {
	drawn, wanted := int(j.drawn), int(math.Ceil(j.wanted))
	var fitted []fonts.Dot
	for row := range wanted {
		// The rows from first to last are struck together as this one.
		var first, last int
		switch j.kind {
		case stroke:
			first = min(row, drawn-1)
		case shade:
			first = row % drawn
		case block:
			first, last = row*drawn/wanted, (row+1)*drawn/wanted-1
		}
		for _, dot := range dots {
			if from := int(dot.Y); from >= first && from <= max(first, last) {
				fitted = append(fitted, fonts.Dot{X: dot.X, Y: min(float64(row)+0.5, j.wanted-0.5)})
			}
		}
	}
	return fitted
}
