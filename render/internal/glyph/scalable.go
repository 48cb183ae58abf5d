package glyph

import (
	"cmp"
	"math"
	"slices"

	"github.com/fanfold-printer/fanfold/fonts"
	"github.com/fanfold-printer/fanfold/paper"
)

const (
	baseline = float64(paper.Baseline / paper.Point)

	// headSize is the size of type that the head's faces have, in points.
	headSize = 12.0

	// fallbackSize is the size at which a scalable font stands in for them.
	fallbackSize = 10.5
)

// sized returns a character that doesn't join its neighbours, at the face's size.
func (f Face) sized(c Char) []Contour {
	bold := f.Font == fonts.DraftBold || f.Font == fonts.EnhancedBold || f.Font == fonts.CleanBold
	size := cmp.Or(f.Size.Points(), headSize)
	if f.Family != paper.Dots {
		if font := fonts.Family(f.Family-paper.Mono).Outline(bold, f.Style&paper.Italic != 0); font.Has(c.Rune) {
			f.Style &^= paper.Italic
			widest := math.Inf(1)
			if f.Family != paper.Mono && c.Advance == 0 { // on a fixed pitch, a narrow letter doesn't fill its cell
				widest = f.Pitch.Points() / (size * 0.6)
			}
			return f.fit(font, c, size, widest)
		}
	}
	if c.From != nil {
		const widest = 1.2 // a square character keeps nearly its shape in two wide columns
		contours := f.fit(c.From, c, size*fallbackSize/headSize, widest)
		if bold {
			contours = embolden(contours, size/40)
		}
		return contours
	}
	scale := size / headSize
	if scale == 1 {
		return f.cell(c)
	}
	f.Pitch = max(paper.Length(float64(f.Pitch)/scale), 1)
	contours := f.cell(c)
	for pt := range points(contours) {
		pt.X, pt.Y = pt.X*scale, baseline+(pt.Y-baseline)*scale
	}
	return contours
}

// fit sets a scalable font's character in the face's width. It is stretched by at
// most widest, and centred in what is left.
func (f Face) fit(font *fonts.Outline, c Char, size, widest float64) []Contour {
	segments, err := font.Segments(c.Rune)
	if err != nil {
		return f.cell(Char{Rune: fonts.ErrorCharacter})
	}
	unit := size / fonts.OutlineEm
	contours := contoursOf(segments, unit, 0)
	width, natural := f.Pitch.Points(), float64(font.Advance(c.Rune))*unit
	stretch, left := 1.0, width // a combining mark hangs to the left of its origin
	if natural > 0 {
		stretch = min(width/natural, widest)
		left = (width - natural*stretch) / 2
	}
	height, rise, top := 1.0, 0.0, 0.0
	switch {
	case f.Style&paper.Superscript != 0:
		height, rise = 2./3, size/4
	case f.Style&paper.Subscript != 0:
		height, rise = 2./3, -size/8
	}
	for pt := range points(contours) {
		top = min(top, pt.Y)
	}
	if c.Squat && f.Size == 0 && -top*height > baseline-rise {
		height = (baseline - rise) / -top
	}
	slant := f.pose().slant
	for pt := range points(contours) {
		pt.X, pt.Y = left+pt.X*stretch-slant*pt.Y*height, baseline-rise+pt.Y*height
	}
	return contours
}

// embolden strikes a glyph again, a little to the right.
func embolden(contours []Contour, shift float64) []Contour {
	for _, contour := range contours {
		again := slices.Clone(contour)
		for i := range again {
			again[i].X += shift
		}
		contours = append(contours, again)
	}
	return contours
}

// maxBoxes keeps a down-loaded glyph within the points that a TrueType glyph can have.
const maxBoxes = 8000

// trace returns a rectangle for each stretch of dots in a picture, joined with
// the same stretch in the rows below.
func trace(m *paper.Image) (contours []Contour) {
	type stretch struct{ from, to int }
	var above map[stretch]Contour
	for row := range m.Rows {
		top := baseline + (m.Y + paper.Length(row)*m.DotHeight).Points()
		bottom, here, dots := top+m.DotHeight.Points(), map[stretch]Contour{}, m.Row(row)
		for from := 0; from < len(dots); from++ {
			to := from
			for to < len(dots) && dots[to] != 0 {
				to++
			}
			box := above[stretch{from, to}]
			if box == nil && to > from && len(contours) < maxBoxes {
				left, right := (m.X + paper.Length(from)*m.DotWidth).Points(), (m.X + paper.Length(to)*m.DotWidth).Points()
				box = Contour{{X: left, Y: top}, {X: right, Y: top}, {X: right}, {X: left}}
				contours = append(contours, box)
			}
			if box != nil {
				box[2].Y, box[3].Y, here[stretch{from, to}] = bottom, bottom, box
			}
			from = to
		}
		above = here
	}
	return contours
}
