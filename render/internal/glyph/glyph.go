// Package glyph gives each character its outline, ready to fill: in the look,
// pitch and style of its run, from whichever font has it, and as tall as its line
// if it must join the next.
//
// The PNG renderer fills these outlines and the PDF renderer embeds them as
// fonts. Nothing is left for a PDF to stretch, slant or print twice, so dots stay
// round at every pitch, and text extraction sees one plain line of characters.
package glyph

import (
	"cmp"
	"iter"

	"github.com/fanfold-printer/fanfold/fonts"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
)

// A Point is a point of an outline, in points from the top left of the cell.
type Point struct {
	X, Y float64

	// Control marks the control point of a quadratic curve. Between two in a row
	// the outline passes through their midpoint.
	Control bool
}

// A Contour is a closed curve that starts on the outline and runs clockwise
// around ink. Contours may overlap, and are filled by the non-zero winding rule.
type Contour []Point

// A Face is what shapes every character of a run.
type Face struct {
	Font  fonts.Face
	Pitch paper.Length
	Style paper.Style // Italic, Superscript and Subscript only

	// These are from a run's [paper.Type]. Pitch is 0 if its characters have their own widths.
	Family      paper.Face
	Size, Width paper.Length
	Slant       float64
}

// FaceOf returns the face of a run.
func FaceOf(r *paper.Run, look render.Look) Face {
	plain, bold := fonts.Draft, fonts.DraftBold
	switch {
	case look == render.Clean, r.Type != nil && r.Type.Face != paper.Dots:
		plain, bold = fonts.Clean, fonts.CleanBold
	case r.Style&paper.Enhanced != 0:
		plain, bold = fonts.Enhanced, fonts.EnhancedBold
	}
	face := Face{Font: plain, Pitch: r.Pitch, Style: r.Style & (paper.Italic | paper.Superscript | paper.Subscript)}
	if r.Style&paper.Bold != 0 {
		face.Font = bold
	}
	if t := r.Type; t != nil {
		if face.Family, face.Size, face.Width, face.Slant = t.Face, t.Size, t.Width, t.Slant; t.Chars != nil {
			face.Pitch, face.Width = 0, 0
		}
	}
	return face
}

// A Char is a character, and what its place on the sheet does to its shape. The
// Char of an ASCII character on a fixed pitch is always its Rune alone.
type Char struct {
	Rune rune

	// Reach is how far down a character that joins the next line goes, else zero.
	Reach paper.Length

	// Squat keeps an accent inside the cell, where the sheet's edge would cut it.
	Squat bool

	// From is the font that has a character which the face lacks; see [Find].
	From *fonts.Outline

	paper.Char
}

// The least and the most that a joining character reaches: far enough to hold
// its horizontal strokes, and not so far that a font file can't hold its dots.
const (
	minReach = 6 * paper.Point
	maxReach = 3 * paper.Inch / 2
)

// Depth returns the height of a run's cells, down to where a joining character ends.
func Depth(r *paper.Run) paper.Length { return min(max(r.Spacing, paper.CharacterHeight), maxReach) }

// Overhang is the most by which any other ink lies outside its cell.
const Overhang = 4 * paper.Point

// A Line is what a character's shape takes from the place of its run.
type Line struct {
	spacing paper.Length
	topmost bool
}

// LineOf returns the line of a run.
func LineOf(r *paper.Run) Line { return Line{r.Spacing, r.Y < Overhang && !r.Spill} }

// Char returns the Char for a rune on the line.
func (l Line) Char(r rune) Char {
	switch {
	case r < 0x80:
		return Char{Rune: r}
	case fonts.Joins(r):
		return Char{Rune: r, Reach: min(max(l.spacing, minReach), maxReach)}
	default:
		return Char{Rune: r, Squat: l.topmost}
	}
}

// Find looks for a character in our fonts, and then in the fallback, which may be
// nil. It returns the scalable font that has it, or nil if the head's faces do. A
// missing character's outline is the error character's.
func Find(r rune, fallback func(rune) *fonts.Outline) (from *fonts.Outline, missing bool) {
	if _, _, ok := fonts.Draft.Pick(r, fonts.SixLines); ok {
		return nil, false
	}
	if from = fonts.Mono.Outline(false, false); from.Has(r) {
		return from, false
	}
	if from = nil; fallback != nil {
		from = fallback(r)
	}
	return from, from == nil
}

// Outline returns the contours that draw c.
func (f Face) Outline(c Char) (contours []Contour) {
	f.Pitch = cmp.Or(c.Width, c.Advance, f.Width, f.Pitch)
	switch {
	case c.Rune == ' ' && c.Glyph == nil:
	case c.Glyph != nil:
		contours = trace(c.Glyph)
	case c.Reach != 0:
		contours = f.cell(c)
	default:
		contours = f.sized(c)
	}
	for pt := range points(contours) {
		pt.X += f.Slant * (baseline - pt.Y)
	}
	return contours
}

// cell returns a character in one of the head's faces, at its usual height.
func (f Face) cell(c Char) []Contour {
	// The fonts have joining characters for two spacings; start from the nearer.
	spacing, rows := fonts.SixLines, 12.0
	if c.Reach != 0 && c.Reach < 12*paper.Point {
		spacing, rows = fonts.EightLines, 9
	}
	font, r, _ := f.Font.Pick(c.Rune, spacing)
	fit := joint{drawn: rows, wanted: c.Reach.Points(), kind: kindOf(r)}

	// The TrueType fonts hold the dots as they fall in plain type at ten characters
	// an inch. Anything else moves the dots, which must not change their shape.
	moved := f.Pitch != paper.Inch/10 || f.Style != 0 || c.Reach != 0 && fit.drawn != fit.wanted
	if moved {
		if dots, ok := font.Dots(r); ok {
			if c.Reach != 0 {
				return f.strike(fit.dots(dots), pose{height: 1})
			}
			return f.strike(dots, f.pose())
		}
	}

	contours := load(font, r)
	switch {
	case c.Reach == 0:
		f.adjust(contours, font.Metrics(), c.Squat)
	case f.Font == fonts.Clean || f.Font == fonts.CleanBold:
		stretch := f.Pitch.Points() / font.Metrics().Advance
		for pt := range points(contours) {
			pt.X, pt.Y = lap(pt.X*stretch, f.Pitch.Points()), lap(fit.edge(pt.Y), fit.wanted)
		}
	}
	return contours
}

// adjust sets an outline from a font with some metrics in the face's cell and pose.
func (f Face) adjust(contours []Contour, from fonts.Metrics, squat bool) {
	// A larger fallback shrinks, to stand on the same line as its neighbours.
	baseline := min(from.Baseline, f.Font.Metrics().Baseline)
	top := 0.0
	for pt := range points(contours) {
		pt.X, pt.Y = pt.X*f.Pitch.Points()/from.Advance, pt.Y*baseline/from.Baseline
		top = min(top, pt.Y)
	}
	pose := f.pose()
	for pt := range points(contours) {
		if squat && pt.Y < baseline {
			pt.Y = (pt.Y - top) * baseline / (baseline - top)
		}
		pt.X, pt.Y = pose.move(pt.X, pt.Y)
	}
}

func points(contours []Contour) iter.Seq[*Point] {
	return func(yield func(*Point) bool) {
		for _, contour := range contours {
			for i := range contour {
				if !yield(&contour[i]) {
					return
				}
			}
		}
	}
}

// A pose is the slant, height and place of a face's characters in their cells.
type pose struct{ slant, height, drop float64 }

const cellHeight = float64(paper.CharacterHeight / paper.Point)

func (f Face) pose() pose {
	p := pose{height: 1}
	if f.Style&paper.Italic != 0 {
		p.slant = 0.2
	}
	switch {
	case f.Style&paper.Superscript != 0:
		p.height = 0.5
	case f.Style&paper.Subscript != 0:
		p.height, p.drop = 0.5, cellHeight/2
	}
	return p
}

func (p pose) move(x, y float64) (float64, float64) {
	return x + p.slant*p.height*(cellHeight/2-y), p.drop + p.height*y
}
