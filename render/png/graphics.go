package png

import (
	"image"
	"iter"
	"math"
	"slices"

	"github.com/fogleman/gg"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
)

// A dot is drawn round between these widths, in pixels. A smaller one can't look
// round, and a larger one is a block that no wire ever struck.
const minRoundDot, maxRoundDot = 2, 512

// white is no ink that a wire strikes, but an area that is rubbed out.
var white = paper.Color{R: 255, G: 255, B: 255}

// A grid is an image's cells in pixels.
type grid struct {
	*paper.Image
	x, y          float64 // the corner of the first cell
	width, height float64 // of a cell
}

func (g *grid) ink(dot uint8) paper.Color { return g.Inks[min(int(dot), len(g.Inks))-1] }

// rows returns the image's rows that lie between two heights, the last excluded.
func (g *grid) rows(top, bottom float64) (first, last int) {
	within := func(row float64) int { return int(min(max(row, 0), float64(g.Rows))) }
	return within((top - g.y) / g.height), within(math.Ceil((bottom - g.y) / g.height))
}

func (p *painter) paintImage(m *paper.Image) {
	g := &grid{m, p.x(m.X), p.y(m.Y), p.onSheet(m.DotWidth), p.onSheet(m.DotHeight)}
	if m.RowsPerInch > 0 {
		g.height = p.onSheet(paper.Inch) / float64(m.RowsPerInch)
	}
	if reach := 2*g.height + 1; g.y-reach > float64(p.band.bottom) || g.y+float64(m.Rows)*g.height+reach < float64(p.band.top) {
		return
	}
	switch across := math.Hypot(g.width, g.height); {
	case p.look == render.Impact && (len(m.Inks) > 1 || m.Inks[0] != white) && across >= minRoundDot && across <= maxRoundDot:
		p.strikeDots(g)
	case g.width == math.Trunc(g.width) && g.height == math.Trunc(g.height):
		p.fillCells(g)
	default:
		p.averageCells(g)
	}
}

// fillCells draws cells that are whole pixels, from the pixel nearest the corner.
func (p *painter) fillCells(g *grid) {
	left, top, width, height := round(g.x), round(g.y), int(g.width), int(g.height)
	for y := max(top, p.band.top); y < min(top+g.Rows*height, p.band.bottom) && p.work(g.Columns*width); y++ {
		dots := g.Row((y - top) / height)
		for from, to := range stretches(dots) {
			p.band.fill(y, left+from*width, left+to*width, g.ink(dots[from]))
		}
	}
}

// stretches yields where each stretch of dots in one ink begins and ends.
func stretches(dots []uint8) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for from := 0; from < len(dots); {
			to := from + 1
			for to < len(dots) && dots[to] == dots[from] {
				to++
			}
			if dots[from] != 0 && !yield(from, to) {
				return
			}
			from = to
		}
	}
}

// A sum is the share of a pixel that dots cover, and their inks by their shares.
type sum struct {
	share float32
	ink   [3]float32
}

// averageCells gives each pixel the mean colour of the cells that it covers.
func (p *painter) averageCells(g *grid) {
	left, right := max(int(g.x), 0), min(int(math.Ceil(g.x+float64(g.Columns)*g.width)), p.width)
	if left >= right {
		return
	}
	p.sums = slices.Grow(p.sums[:0], p.width)[:p.width]
	bottom := min(int(g.y+float64(g.Rows)*g.height)+2, p.band.bottom)
	for y := max(int(g.y)-1, p.band.top); y < bottom && p.work(4*(right-left)); y++ {
		first, last := g.rows(float64(y), float64(y+1))
		if first >= last {
			continue
		}
		clear(p.sums[left:right])
		for row := first; row < last && p.work(4*g.Columns); row++ {
			top := g.y + float64(row)*g.height
			p.addRow(g, g.Row(row), overlap(top, top+g.height, y))
		}
		pix := p.band.row(y)
		for x := left; x < right; x++ {
			if s := &p.sums[x]; s.share > 0 {
				for c := range p.channels {
					v := &pix[x*p.channels+c]
					*v = uint8(min(max(float32(*v)*(1-s.share)+s.ink[c]+0.5, 0), 255))
				}
			}
		}
	}
}

// addRow adds a row of dots that covers a share of the pixels' height to the sums.
func (p *painter) addRow(g *grid, dots []uint8, height float64) {
	for from, to := range stretches(dots) {
		ink := g.ink(dots[from])
		left, right := g.x+float64(from)*g.width, g.x+float64(to)*g.width
		for x := max(int(left), 0); float64(x) < right && x < p.width; x++ {
			s, share := &p.sums[x], float32(height*overlap(left, right, x))
			s.share += share
			s.ink[0] += share * float32(ink.R)
			s.ink[1] += share * float32(ink.G)
			s.ink[2] += share * float32(ink.B)
		}
	}
}

// A dotKey is the size of a dot of ink, in pixels.
type dotKey struct{ width, height float64 }

// strikeDots draws a round dot on each cell, just large enough to cover it, so that
// solid areas are solid. On a cell far from square it is a stroke with round ends.
func (p *painter) strikeDots(g *grid) {
	const maxSpread = 3 // in cells
	across := math.Hypot(g.width, g.height)
	size := dotKey{min(across, maxSpread*g.width), min(across, maxSpread*g.height)}
	stamps := p.dots[size]
	if stamps == nil {
		stamps = new([phases * phases]*image.Alpha)
		p.dots[size] = stamps
	}
	reach := size.height/2 + 1
	first, last := g.rows(float64(p.band.top)-reach, float64(p.band.bottom)+reach)
	for row := first; row < last && p.work(g.Columns); row++ {
		y, phaseY := split(g.y + (float64(row)+0.5)*g.height)
		for column, dot := range g.Row(row) {
			if dot == 0 {
				continue
			}
			x, phaseX := split(g.x + (float64(column)+0.5)*g.width)
			stamp := &stamps[phaseY*phases+phaseX]
			if *stamp == nil {
				*stamp = p.dotStamp(size, float64(phaseX)/phases, float64(phaseY)/phases)
			}
			p.work(charWork + p.band.press(*stamp, x, y, g.ink(dot)))
		}
	}
}

// dotStamp draws a dot whose centre is at x, y.
func (p *painter) dotStamp(size dotKey, x, y float64) *image.Alpha {
	left, top := x-size.width/2, y-size.height/2
	bounds := image.Rect(int(math.Floor(left)), int(math.Floor(top)), int(math.Ceil(left+size.width)), int(math.Ceil(top+size.height)))
	return p.newStamp(bounds, func(dc *gg.Context) {
		dc.DrawRoundedRectangle(left, top, size.width, size.height, min(size.width, size.height)/2)
	})
}
