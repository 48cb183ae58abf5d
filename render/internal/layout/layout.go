// Package layout is the geometry that the PDF and PNG renderers share: how large
// a page is, where the sheet and the overlay lie on it, what the form looks
// like, and where a run's rules go. All of it is in [paper.Length], with Y
// growing downward.
package layout

import (
	"image"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
)

// A Page says where things lie on one page of output.
type Page struct {
	Width, Height paper.Length

	// Sheet is what to draw: the sheet itself, or a copy that has a listing's
	// margins, and its Hebrew from right to left.
	Sheet *paper.Sheet

	// The sheet's top left corner lies at X and Y, and its distances are
	// multiplied by Scale, which is at most 1.
	X, Y  paper.Length
	Scale float64

	// The pattern of a form's bars starts at BarsY, and is as tall as BarsScale says.
	BarsY     paper.Length
	BarsScale float64

	// Overlay is where the overlay lies, if there is one.
	Overlay paper.Rect
}

const (
	wideWidth = 14*paper.Inch + 7*paper.Inch/8

	// margin is left clear beside print that had to be scaled down or given
	// more paper, to match the one before column 1.
	margin = paper.LeftMargin
)

// Place lays a sheet on its page, or says why the sheet can't be drawn.
//
// Marks that would fall off the paper never do. Paper of the sheet's own size
// grows to hold them; on any other paper they are pushed back from the top and
// left edges, and then scaled down until they fit.
func Place(s *paper.Sheet, o *render.Options) (Page, error) { return PlaceIn(nil, s, o) }

// PlaceIn is like [Place]. If the runs have to move, it puts them in buffer.
func PlaceIn(buffer []paper.Run, s *paper.Sheet, o *render.Options) (Page, error) {
	if err := checkSheet(s); err != nil {
		return Page{}, err
	}
	var strip paper.Length
	if o.Form != render.Plain {
		strip = StripWidth
	}
	width, height := paperSize(s, o, strip)
	across := axis{room: width - 2*strip, offset: o.OffsetX, margin: margin}
	down := axis{room: height, offset: o.OffsetY}
	if o.OffsetX != 0 || o.OffsetY != 0 || across.room < s.Width || down.room < s.Height {
		across.first, down.first, across.last, down.last = marks(s)
		across.last, down.last = max(across.last, min(s.Extent.Right, s.Width)), max(down.last, min(s.Extent.Bottom, s.Height))
	}
	stock := paper.Rect{Width: width, Height: height}
	if o.Paper == render.Auto && !o.Landscape {
		stock.X = across.grow(paper.MaxSide - 2*strip)
		stock.Y = down.grow(paper.MaxSide)
	}
	across.pushBack()
	down.pushBack()

	p := Page{
		Width:  min(across.room+2*strip, paper.MaxSide),
		Height: down.room,
		Scale:  min(across.scale(), down.scale()),
		Sheet:  s, BarsScale: 1,
	}
	p.X = strip + paper.Length(float64(across.offset)*p.Scale)
	p.Y = paper.Length(float64(down.offset) * p.Scale)
	if o.Overlay != nil {
		p.Overlay = fit(o.Overlay.Bounds().Size(), stock)
	} else if s.Extent.Listing && o.OffsetY == 0 {
		p.addMargins(buffer)
	}
	p.flipHebrew()
	return p, nil
}

func paperSize(s *paper.Sheet, o *render.Options, strip paper.Length) (width, height paper.Length) {
	switch o.Paper {
	case render.Auto:
		width, height = s.Width, s.Height
		if width != wideWidth { // real wide paper counts its strips in its width
			width = min(width+2*strip, paper.MaxSide)
		}
	case render.Letter:
		width, height = 17*paper.Inch/2, 11*paper.Inch
	case render.A4:
		width, height = 2100*paper.Inch/254, 2970*paper.Inch/254
	case render.Legal:
		width, height = 17*paper.Inch/2, 14*paper.Inch
	case render.Wide:
		width, height = wideWidth, 11*paper.Inch
	}
	if o.Landscape && height > width {
		return height, width
	}
	return width, height
}

// An axis is one direction of a page, between the tractor strips.
type axis struct {
	room        paper.Length // how much paper there is
	offset      paper.Length // where the sheet's edge lies on it
	first, last paper.Length // where the marks begin and end on the sheet
	margin      paper.Length
}

// grow adds paper at either end to hold the marks, up to a limit, and returns
// how much went before the old edge.
func (a *axis) grow(limit paper.Length) paper.Length {
	if a.last == 0 {
		return 0
	}
	var before paper.Length
	if over := -(a.offset + a.first); over > 0 {
		before = min(over+a.margin, limit-a.room)
	}
	a.offset += before
	a.room += before
	if end := a.offset + a.last; end > a.room {
		a.room = min(end+a.margin, limit)
	}
	return before
}

func (a *axis) pushBack() { a.offset = max(a.offset, -a.first) }

func (a *axis) scale() float64 {
	end := a.offset + a.last
	if a.last == 0 || end <= a.room {
		return 1
	}
	const steps = 1e5 // a PDF's transformations are written to five places
	return math.Floor(steps*float64(a.room)/float64(end+a.margin)) / steps
}

// marks returns the bounds of what is printed on the sheet, or zeros.
func marks(s *paper.Sheet) (left, top, right, bottom paper.Length) {
	left, top = s.Width, s.Height
	add := func(r paper.Rect) {
		left, top = min(left, r.X), min(top, r.Y)
		right, bottom = max(right, r.X+r.Width), max(bottom, r.Y+r.Height)
	}
	for i := range s.Runs {
		if r := Inked(&s.Runs[i]); r.Width > 0 {
			add(r)
		}
	}
	for i := range s.Images {
		m := &s.Images[i]
		add(paper.Rect{X: m.X, Y: m.Y, Width: m.Width(), Height: m.Height()})
	}
	for i := range s.Paths {
		if r := s.Paths[i].Bounds(); r != (paper.Rect{}) {
			add(r)
		}
	}
	if right == 0 {
		return 0, 0, 0, 0
	}
	// What hangs over a perforation is another sheet's concern.
	return max(left, 0), max(top, 0), right, min(bottom, s.Height)
}

// Inked returns the cells of a run, less the blank ones at its ends.
func Inked(r *paper.Run) paper.Rect {
	if r.Type != nil && (r.Type.Chars != nil || r.Type.Angle != 0 || r.Type.Size > 14*paper.Point) {
		return typeBounds(r)
	}
	text, x := r.Text, r.X
	if r.Style&ruled == 0 {
		text = strings.TrimLeft(text, " ")
		x += r.Pitch * paper.Length(len(r.Text)-len(text))
		text = strings.TrimRight(text, " ")
	}
	// Tails and double underlines use some of the space between lines.
	height := min(max(r.Spacing, paper.CharacterHeight), paper.Inch/6)
	return paper.Rect{X: x, Y: r.Y, Width: r.Pitch * paper.Length(utf8.RuneCountInString(text)), Height: height}
}

// typeBounds returns a rectangle around the ems of a run, however it is turned.
func typeBounds(r *paper.Run) paper.Rect {
	sin, cos := math.Sincos(r.Type.Angle * math.Pi / 180)
	width, size := float64(r.Width()), float64(r.Type.Size)
	var corners []paper.Position
	for _, c := range [][2]float64{{0, -size}, {width, -size}, {width, size / 4}, {0, size / 4}} {
		corners = append(corners, paper.Position{X: r.X + paper.Length(c[0]*cos+c[1]*sin), Y: r.Y + paper.Baseline + paper.Length(c[1]*cos-c[0]*sin)})
	}
	return (&paper.Path{Lines: [][]paper.Position{corners}}).Bounds()
}

// fit returns the largest rectangle of a picture's proportions in the top left
// corner of r.
func fit(picture image.Point, r paper.Rect) paper.Rect {
	w, h := paper.Length(picture.X), paper.Length(picture.Y)
	if w*r.Height > h*r.Width {
		r.Height = max(r.Width*h/w, 1)
	} else {
		r.Width = max(r.Height*w/h, 1)
	}
	return r
}
