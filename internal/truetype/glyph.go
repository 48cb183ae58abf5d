package truetype

import "slices"

// A Point is a point of an outline, in font units with y upwards.
type Point struct {
	X, Y int

	// Control marks the control point of a quadratic curve. Between two in a row
	// the outline passes through their midpoint.
	Control bool
}

// A Shape is one closed contour, clockwise.
type Shape []Point

// A Placement puts a copy of Font.Shapes[Shape] with its origin at X, Y.
type Placement struct{ Shape, X, Y int }

// A Glyph is a character, drawn by contours of its own or else by shared shapes.
type Glyph struct {
	Rune     rune
	Contours []Shape
	Parts    []Placement

	// Extra is how much wider the glyph is than the font's Advance.
	Extra int
}

type box struct{ xMin, yMin, xMax, yMax int }

func (b box) union(o box) box {
	return box{min(b.xMin, o.xMin), min(b.yMin, o.yMin), max(b.xMax, o.xMax), max(b.yMax, o.yMax)}
}

func (s Shape) bounds(dx, dy int) box {
	b := box{s[0].X, s[0].Y, s[0].X, s[0].Y}
	for _, p := range s {
		b = b.union(box{p.X, p.Y, p.X, p.Y})
	}
	return box{b.xMin + dx, b.yMin + dy, b.xMax + dx, b.yMax + dy}
}

// An entry is one glyph's record in the glyf table.
type entry struct {
	data   table
	bounds box
}

func simple(contours ...Shape) entry {
	const onCurve = 0x01
	b := contours[0].bounds(0, 0)
	var ends, flags, xs, ys table
	var last Point
	for _, contour := range contours {
		for _, p := range contour {
			flag := byte(onCurve)
			if p.Control {
				flag = 0
			}
			flags, xs, ys, last = append(flags, flag), xs.words(p.X-last.X), ys.words(p.Y-last.Y), p
		}
		ends, b = ends.words(len(flags)-1), b.union(contour.bounds(0, 0))
	}
	header := table{}.words(len(contours), b.xMin, b.yMin, b.xMax, b.yMax)
	noInstructions := table{}.words(0)
	return entry{slices.Concat(header, ends, noInstructions, flags, xs, ys), b}
}

// composite encodes a glyph made of shapes, whose glyph numbers start at first.
func composite(parts []Placement, shapes []Shape, first int) entry {
	const (
		wordOffsets    = 0x0001 | 0x0002
		moreComponents = 0x0020
	)
	if len(parts) == 0 {
		return entry{}
	}
	var components table
	b := shapes[parts[0].Shape].bounds(parts[0].X, parts[0].Y)
	for i, p := range parts {
		flags := wordOffsets
		if i < len(parts)-1 {
			flags |= moreComponents
		}
		components = components.words(flags, first+p.Shape, p.X, p.Y)
		b = b.union(shapes[p.Shape].bounds(p.X, p.Y))
	}
	return entry{append(table{}.words(-1, b.xMin, b.yMin, b.xMax, b.yMax), components...), b}
}
