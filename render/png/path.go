package png

import (
	"math"
	"slices"

	"github.com/golang/freetype/raster"
	"golang.org/x/image/math/fixed"

	"github.com/fanfold-printer/fanfold/paper"
)

// A spot is a place in pixels.
type spot struct{ x, y float64 }

func (s spot) plus(d spot, times float64) spot { return spot{s.x + d.x*times, s.y + d.y*times} }

// A filler gathers polygons within a window of the band, and fills them.
type filler struct {
	*painter
	low, high spot
	scratch   [2][]spot
	added     bool
}

// paintPath draws a path. A stroke is the union of a polygon for each segment, corner and end.
func (p *painter) paintPath(path *paper.Path) {
	f := filler{painter: p, low: spot{0, float64(p.band.top)}, high: spot{float64(p.width), float64(p.band.bottom)}}
	if c := path.Clip; c != (paper.Rect{}) {
		f.low = spot{max(f.low.x, p.x(c.X)), max(f.low.y, p.y(c.Y))}
		f.high = spot{min(f.high.x, p.x(c.X+c.Width)), min(f.high.y, p.y(c.Y+c.Height))}
	}
	if f.low.x >= f.high.x || f.low.y >= f.high.y {
		return
	}
	if p.rasterizer == nil {
		p.rasterizer = new(raster.Rasterizer)
	}
	var line []spot
	for _, positions := range path.Lines {
		line = line[:0]
		for _, at := range positions {
			line = append(line, spot{p.x(at.X), p.y(at.Y)})
		}
		switch {
		case len(line) == 0 || !p.work(markWork*len(line)):
		case path.Paint == paper.Stroke:
			f.stroke(slices.Compact(line), path)
		default:
			f.add(line...)
		}
	}
	if f.added {
		f.fill(path)
	}
}

func (f *filler) stroke(line []spot, path *paper.Path) {
	radius := max(f.onSheet(path.Width), 1) / 2
	closed := len(line) > 3 && line[0] == line[len(line)-1]
	if len(line) == 1 {
		f.disc(line[0], radius)
	}
	var before spot // the last segment's direction
	if closed {
		before = direction(line[len(line)-2], line[0])
	}
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		along := direction(from, to)
		if reach := 5 * radius; max(from.y, to.y)+reach < f.low.y || min(from.y, to.y)-reach > f.high.y {
			before = along
			continue
		}
		if i > 1 || closed {
			f.join(from, before, along, radius, path.Join)
		} else {
			from = f.end(from, along, -radius, path.Cap)
		}
		if i == len(line)-1 && !closed {
			to = f.end(to, along, radius, path.Cap)
		}
		side := spot{-along.y, along.x}
		f.add(from.plus(side, -radius), to.plus(side, -radius), to.plus(side, radius), from.plus(side, radius))
		before = along
	}
}

func direction(from, to spot) spot {
	length := math.Hypot(to.x-from.x, to.y-from.y)
	return spot{(to.x - from.x) / length, (to.y - from.y) / length}
}

// end adds a cap, and returns where the segment ends with it.
func (f *filler) end(at, along spot, outward float64, shape paper.Cap) spot {
	switch shape {
	case paper.RoundCap:
		f.disc(at, math.Abs(outward))
	case paper.SquareCap:
		return at.plus(along, outward)
	case paper.ButtCap:
	}
	return at
}

func (f *filler) join(at, before, after spot, radius float64, shape paper.Join) {
	turn, straightness := before.x*after.y-before.y*after.x, before.x*after.x+before.y*after.y
	if shape == paper.RoundJoin && straightness < 0.95 {
		f.disc(at, radius)
		return
	}
	outward := math.Copysign(radius, turn)
	a, b := spot{before.y, -before.x}, spot{after.y, -after.x}
	wedge := []spot{at, at.plus(a, outward), at.plus(b, outward)}
	const sharpest = 2. / 25 // where a miter is five widths long
	if shape == paper.MiterJoin && 1+straightness >= sharpest {
		wedge = slices.Insert(wedge, 2, at.plus(a.plus(b, 1), outward/(1+straightness)))
	}
	if turn < 0 {
		slices.Reverse(wedge) // all the pieces wind the same way
	}
	f.add(wedge...)
}

func (f *filler) disc(centre spot, radius float64) {
	corners := make([]spot, min(8+int(2*radius), 64))
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = centre.plus(spot{cos, sin}, radius)
	}
	f.add(corners...)
}

// add cuts a polygon to the window, one side at a time, and gives it to the rasterizer.
func (f *filler) add(polygon ...spot) {
	for side, inside := range [4]func(spot) float64{
		func(s spot) float64 { return s.y - f.low.y }, func(s spot) float64 { return f.high.y - s.y },
		func(s spot) float64 { return s.x - f.low.x }, func(s spot) float64 { return f.high.x - s.x },
	} {
		kept := f.scratch[side%2][:0]
		for i, to := range polygon {
			from := polygon[(i+len(polygon)-1)%len(polygon)]
			a, b := inside(from), inside(to)
			if a < 0 != (b < 0) {
				kept = append(kept, from.plus(to.plus(from, -1), a/(a-b)))
			}
			if b >= 0 {
				kept = append(kept, to)
			}
		}
		if polygon, f.scratch[side%2] = kept, kept; len(kept) < 3 {
			return
		}
	}
	if !f.added {
		f.added = true
		f.rasterizer.SetBounds(f.width, f.band.bottom-f.band.top)
		f.work(f.band.bottom - f.band.top)
	}
	point := func(s spot) fixed.Point26_6 {
		return fixed.Point26_6{X: fixed.Int26_6(round(s.x * 64)), Y: fixed.Int26_6(round((s.y - float64(f.band.top)) * 64))}
	}
	last := polygon[len(polygon)-1]
	f.rasterizer.Start(point(last))
	for _, s := range polygon {
		if f.work(charWork * int(1+math.Abs(s.x-last.x)+math.Abs(s.y-last.y))) {
			f.rasterizer.Add1(point(s))
		}
		last = s
	}
}

func (f *filler) fill(path *paper.Path) {
	f.rasterizer.UseNonZeroWinding = path.Paint != paper.FillEvenOdd
	f.rasterizer.Rasterize(raster.PainterFunc(func(spans []raster.Span, _ bool) {
		for _, s := range spans {
			if n := s.X1 - s.X0; n > 0 && f.work(n) {
				f.shares = slices.Grow(f.shares[:0], n)[:n]
				spread(f.shares, uint8(s.Alpha>>8))
				f.band.cover(f.band.top+s.Y, s.X0, f.shares, path.Color)
			}
		}
	}))
}
