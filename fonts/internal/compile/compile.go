// Package compile turns charts of dots into the TrueType files that the fonts
// package embeds.
//
// A font unit is a hundredth of a point at 12 points. Each stroke, a stretch of
// neighbouring dots in one row, is one component of its glyph, so a glyph costs
// about a hundred bytes, and a bold font differs from its plain one only in the
// outlines of the strokes.
package compile

import (
	"math/bits"

	"github.com/fanfold-printer/fanfold/fonts/internal/chart"
	"github.com/fanfold-printer/fanfold/internal/truetype"
)

const errorCharacter = '⸮'

// Fonts returns the contents of every font file, by its name.
func Fonts(lib *chart.Library) map[string][]byte {
	files := map[string][]byte{}
	for _, family := range []struct {
		name   string
		glyphs chart.Set
		pen    pen
	}{
		{"Draft", lib.Draft, inkDots},
		{"Enhanced", lib.Enhanced, inkDots},
		{"DraftClose", lib.Close, inkDots},
		{"Rules", lib.Lines, solidBar},
		{"RulesClose", lib.Close, solidBar},
	} {
		for style, bold := range map[string]bool{"Regular": false, "Bold": true} {
			b := builder{font: newFont("Fanfold "+family.name, bold), pen: family.pen, shapes: map[stroke]int{}}
			b.font.Notdef = b.place(lib.Draft[errorCharacter])
			if _, ok := family.glyphs[' ']; !ok {
				b.font.Glyphs = []truetype.Glyph{{Rune: ' '}} // a run may hold spaces, whatever its font
			}
			for _, c := range family.glyphs.Runes() {
				b.font.Glyphs = append(b.font.Glyphs, truetype.Glyph{Rune: c, Parts: b.place(family.glyphs[c])})
			}
			files["Fanfold"+family.name+"-"+style+".ttf"] = b.font.Encode()
		}
	}
	return files
}

func newFont(family string, bold bool) *truetype.Font {
	return &truetype.Font{
		Family:          family,
		Copyright:       "The fanfold authors. MIT licence.",
		Bold:            bold,
		UnitsPerEm:      chart.LineRows * chart.RowHeight,
		Advance:         chart.CellWidth,
		Ascent:          chart.Baseline,
		Descent:         chart.Wires*chart.RowHeight - chart.Baseline,
		LineGap:         (chart.LineRows - chart.Wires) * chart.RowHeight,
		CapHeight:       chart.Baseline,
		XHeight:         5 * chart.RowHeight,
		StrokeThickness: chart.RowHeight,
	}
}

type builder struct {
	font   *truetype.Font
	pen    pen
	shapes map[stroke]int // where each is in font.Shapes
}

// place cuts a glyph into strokes, and adds to the font those that are new.
func (b *builder) place(g chart.Glyph) []truetype.Placement {
	var parts []truetype.Placement
	for y, row := range g.Rows {
		for row != 0 {
			x := bits.TrailingZeros16(row)
			s := stroke{dots: bits.TrailingZeros16(^(row >> x)), step: chart.CellWidth / g.Columns, bold: b.font.Bold}
			row = row >> (x + s.dots) << (x + s.dots)
			if _, ok := b.shapes[s]; !ok {
				b.shapes[s] = len(b.font.Shapes)
				b.font.Shapes = append(b.font.Shapes, b.pen(s))
			}
			parts = append(parts, truetype.Placement{Shape: b.shapes[s], X: g.X(x), Y: chart.Baseline - chart.Y(y)})
		}
	}
	return parts
}
