package fonts

import (
	"sync"

	"github.com/fanfold-printer/fanfold/fonts/internal/chart"
)

// DotDiameter is the width of the mark that one wire leaves, in points.
const DotDiameter = 2.0 * chart.DotRadius / chart.RowHeight

// A Dot is the centre of one strike of a wire.
type Dot struct {
	X float64 // from the left edge of the cell, as a fraction of its width
	Y float64 // down from the top of the cell, in points
}

var library = sync.OnceValue(func() *chart.Library { return must(chart.Load(files)) })

// Dots returns the dots that print r, row by row, with the second strikes of a
// bold face. It returns false if the face lacks r or isn't made of dots.
func (f Face) Dots(r rune) (dots []Dot, ok bool) {
	var glyph chart.Glyph
	switch f.plain() {
	case Draft:
		glyph, ok = library().Draft[r]
	case Enhanced:
		glyph, ok = library().Enhanced[r]
	case draftClose:
		glyph, ok = library().Close[r]
		ok = ok || r == ' '
	default:
		return nil, false
	}
	for y, row := range glyph.Rows {
		for x := range glyph.Columns {
			if row>>x&1 == 0 {
				continue
			}
			for strike := range 1 + int(f.weight()) {
				across := glyph.X(x) + strike*chart.BoldOffset
				dots = append(dots, Dot{X: float64(across) / chart.CellWidth, Y: points(chart.Y(y))})
			}
		}
	}
	return dots, ok
}
