package glyph

import (
	"slices"
	"sync"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/fanfold-printer/fanfold/fonts"
)

// parsed holds each font from when it is first drawn with.
var parsed [1 << 8]struct {
	once sync.Once
	font *sfnt.Font
}

var buffers = sync.Pool{New: func() any { return new(sfnt.Buffer) }}

// load returns a rune's outline as its font sets it in a cell of its own width.
func load(face fonts.Face, r rune) []Contour {
	p := &parsed[face]
	p.once.Do(func() { p.font = embedded(sfnt.Parse(face.TrueType())) })
	buffer := buffers.Get().(*sfnt.Buffer)
	defer buffers.Put(buffer)

	// At as many 64ths of a pixel as the em has units, nothing is rounded.
	em := fixed.Int26_6(p.font.UnitsPerEm())
	segments := embedded(p.font.LoadGlyph(buffer, embedded(p.font.GlyphIndex(buffer, r)), em, nil))
	metrics := face.Metrics()
	return contoursOf(segments, metrics.Size/float64(em), metrics.Baseline)
}

func contoursOf(segments sfnt.Segments, unit, baseline float64) (contours []Contour) {
	point := func(p fixed.Point26_6, control bool) Point {
		return Point{float64(p.X) * unit, baseline + float64(p.Y)*unit, control}
	}
	// A dot glyph has dozens of contours, so they share one array.
	points := make(Contour, 0, 2*len(segments))
	for i, s := range segments {
		switch s.Op {
		case sfnt.SegmentOpQuadTo:
			points = append(points, point(s.Args[0], true), point(s.Args[1], false))
		case sfnt.SegmentOpCubeTo: // two quadratic curves are near enough
			from, to := points[len(points)-1], point(s.Args[2], false)
			points = append(points, towards(from, point(s.Args[0], true)), towards(to, point(s.Args[1], true)), to)
		default:
			points = append(points, point(s.Args[0], false))
		}
		if i+1 == len(segments) || segments[i+1].Op == sfnt.SegmentOpMoveTo {
			contours, points = append(contours, slices.Clip(points)), points[len(points):]
		}
	}
	return contours
}

// towards returns the control point three quarters of the way from an end of a cubic curve to its own.
func towards(end, control Point) Point {
	return Point{end.X + 0.75*(control.X-end.X), end.Y + 0.75*(control.Y-end.Y), true}
}

// embedded is for reading the fonts in the program, all of which the tests draw.
func embedded[T any](value T, err error) T {
	if err != nil {
		panic("glyph: " + err.Error())
	}
	return value
}
