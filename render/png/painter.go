package png

import (
	"image"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/golang/freetype/raster"

	"github.com/fogleman/gg"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render/internal/glyph"
	"github.com/fanfold-printer/fanfold/render/internal/layout"
)

// maxStampBytes bounds a painter's stamps. Past it they are drawn afresh.
const maxStampBytes = 8 << 20

// A painter draws bands of a picture, one after another.
type painter struct {
	*picture
	meter
	band band

	glyphs     map[glyphKey]*image.Alpha
	ascii      map[glyphKey]*asciiStamps // by face and phaseY alone
	dots       map[dotKey]*[phases * phases]*image.Alpha
	stampBytes int

	// Scratch space.
	stationery *image.RGBA
	shares     []uint8
	sums       []sum
	rasterizer *raster.Rasterizer
}

func newPainter(p *picture, limit *workLimit) *painter {
	return &painter{
		picture: p,
		meter:   meter{limit: limit},
		band:    band{width: p.width, channels: p.channels},
		glyphs:  map[glyphKey]*image.Alpha{},
		ascii:   map[glyphKey]*asciiStamps{},
		dots:    map[dotKey]*[phases * phases]*image.Alpha{},
	}
}

// paint draws the rows from top up to bottom. They last until the next call.
func (p *painter) paint(top, bottom int) (*band, error) {
	b := &p.band
	size := (bottom - top) * p.width * p.channels
	b.pix, b.top, b.bottom, b.ceiling = slices.Grow(b.pix[:0], size)[:size], top, bottom, top
	p.paintStationery()
	for layer := range layout.Layers(p.sheet) {
		b.ceiling = top
		for i := 0; i < len(layer.Paths) && p.work(markWork); i++ {
			p.paintPath(&layer.Paths[i])
		}
		for i := 0; i < len(layer.Images) && p.work(markWork); i++ {
			p.paintImage(&layer.Images[i])
		}
		for i := 0; i < len(layer.Runs) && p.work(markWork); i++ {
			if r := &layer.Runs[i]; p.reaches(r) {
				p.paintRun(r)
			}
		}
	}
	p.check()
	return b, p.err
}

// reaches reports whether a run may have ink in the band.
func (p *painter) reaches(r *paper.Run) bool {
	top, bottom := r.Y-glyph.Overhang, r.Y+glyph.Depth(r)+glyph.Overhang
	if t := r.Type; t != nil {
		ems, spare := layout.Inked(r), t.Size+paper.Length(math.Abs(t.Slant)*float64(t.Size))
		top, bottom = min(top, ems.Y-spare), max(bottom, ems.Y+ems.Height+spare)
	}
	return p.y(top) < float64(p.band.bottom+1) && p.y(bottom) > float64(p.band.top-1)
}

// paintType draws a run whose characters have their own widths, or that is turned.
func (p *painter) paintType(r *paper.Run) {
	key := glyphKey{face: glyph.FaceOf(r, p.look), angle: r.Type.Angle}
	sin, cos := math.Sincos(key.angle * math.Pi / 180)
	along, widths := 0.0, r.Type.Chars
	for _, c := range r.Text {
		advance := r.Pitch
		if key.char = glyph.LineOf(r).Char(c); widths != nil {
			key.char.Char, advance, widths = widths[0], widths[0].Advance, widths[1:]
		}
		var x, y int
		x, key.phaseX = split(p.x(r.X) + along*cos)
		y, key.phaseY = split(p.y(r.Y) - along*sin)
		along += p.onSheet(advance)
		if (c != ' ' || key.char.Glyph != nil) && p.work(charWork) {
			p.work(p.band.press(p.glyphStamp(key), x, y, r.Color))
		}
	}
}

func (p *painter) paintRun(r *paper.Run) {
	p.band.ceiling = p.band.top
	if r.Spill {
		p.band.ceiling = max(p.band.top, round(p.y(0)))
	}
	if t := r.Type; t != nil && (t.Chars != nil || t.Angle != 0) {
		p.paintType(r)
	} else {
		p.paintCells(r)
	}
	var rules [4]paper.Rect
	for _, rule := range layout.AppendRules(rules[:0], r) {
		p.paintRule(rule, r.Color)
	}
}

func (p *painter) paintCells(r *paper.Run) {
	key := glyphKey{face: glyph.FaceOf(r, p.look)}
	var x, y int
	y, key.phaseY = split(p.y(r.Y))
	ascii := p.ascii[key]
	if ascii == nil {
		p.spend(asciiBytes)
		p.work(asciiBytes)
		ascii = new(asciiStamps)
		p.ascii[key] = ascii
	}
	at, pitch := p.x(r.X), p.onSheet(r.Pitch)
	for _, c := range r.Text {
		if !p.work(charWork) {
			return
		}
		x, key.phaseX = split(at)
		at += pitch
		switch {
		case c == ' ':
		case c < utf8.RuneSelf && ascii[c][key.phaseX] != nil:
			p.work(p.band.press(ascii[c][key.phaseX], x, y, r.Color))
		default:
			key.char = glyph.LineOf(r).Char(c)
			stamp := p.glyphStamp(key)
			if c < utf8.RuneSelf {
				ascii[c][key.phaseX] = stamp
			}
			p.work(p.band.press(stamp, x, y, r.Color))
		}
	}
}

// paintRule has soft edges above and below. Its ends are on whole pixels, so that
// the rules of neighbouring runs meet without a seam.
func (p *painter) paintRule(r paper.Rect, ink paper.Color) {
	left, right := max(round(p.x(r.X)), 0), min(round(p.x(r.X+r.Width)), p.width)
	top, bottom := p.y(r.Y), p.y(r.Y+r.Height)
	for y := max(int(math.Floor(top)), p.band.ceiling); y < p.band.bottom && float64(y) < bottom && left < right; y++ {
		p.shares = slices.Grow(p.shares[:0], right-left)[:right-left]
		spread(p.shares, uint8(round(255*overlap(top, bottom, y))))
		p.band.cover(y, left, p.shares, ink)
	}
}

// overlap returns how much of pixel n lies between from and to.
func overlap(from, to float64, n int) float64 {
	return max(min(to, float64(n+1))-max(from, float64(n)), 0)
}

// spread sets every byte of b to v.
func spread(b []uint8, v uint8) {
	b[0] = v
	for done := 1; done < len(b); done *= 2 {
		copy(b[done:], b[:done])
	}
}

// phases is how many places within a pixel a stamp is drawn for, each way.
const phases = 4

// split returns the pixel that a position lies in, and its phase within it.
func split(position float64) (pixel int, phase uint8) {
	n := round(position * phases)
	return n >> 2, uint8(n & (phases - 1))
}

type glyphKey struct {
	face           glyph.Face
	char           glyph.Char
	angle          float64
	phaseX, phaseY uint8
}

// asciiStamps is a face's commonest stamps, by character and phaseX, to hand.
type asciiStamps [utf8.RuneSelf][phases]*image.Alpha

const asciiBytes = utf8.RuneSelf * phases * 8

// spend counts memory that stamps take, and drops them all when it is too much.
func (p *painter) spend(bytes int) {
	if p.stampBytes += bytes; p.stampBytes > maxStampBytes {
		clear(p.glyphs)
		clear(p.ascii)
		clear(p.dots)
		p.stampBytes = 0
	}
}

func (p *painter) glyphStamp(key glyphKey) *image.Alpha {
	if stamp, ok := p.glyphs[key]; ok {
		return stamp
	}
	char := key.char
	char.From, _ = glyph.Find(char.Rune, p.fallback)
	contours := key.face.Outline(char)
	sin, cos := math.Sincos(key.angle * math.Pi / 180)
	scale := p.onSheet(paper.Point)
	var bounds image.Rectangle
	for _, contour := range contours {
		p.work(len(contour) * pointWork)
		for i := range contour {
			pt := &contour[i]
			if down := pt.Y - paper.Baseline.Points(); key.angle != 0 {
				pt.X, pt.Y = pt.X*cos+down*sin, paper.Baseline.Points()+down*cos-pt.X*sin
			}
			pt.X, pt.Y = pt.X*scale+float64(key.phaseX)/phases, pt.Y*scale+float64(key.phaseY)/phases
			x, y := int(math.Floor(pt.X)), int(math.Floor(pt.Y))
			bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	stamp := p.newStamp(bounds, func(dc *gg.Context) {
		for _, contour := range contours {
			trace(dc, contour)
		}
	})
	p.glyphs[key] = stamp
	return stamp
}

// newStamp fills the path that draw makes, which lies within bounds.
func (p *painter) newStamp(bounds image.Rectangle, draw func(*gg.Context)) *image.Alpha {
	const overhead = 200
	p.spend(bounds.Dx()*bounds.Dy() + overhead)
	if !p.work(stampWork + bounds.Dx()*bounds.Dy()*stampPixelWork) {
		return &image.Alpha{}
	}
	dc := gg.NewContext(bounds.Dx(), bounds.Dy())
	dc.Translate(float64(-bounds.Min.X), float64(-bounds.Min.Y))
	draw(dc)
	dc.SetRGB(0, 0, 0)
	dc.Fill()
	stamp := dc.AsMask()
	stamp.Rect = bounds
	for i, share := range stamp.Pix {
		stamp.Pix[i] = uint8((int(share) + 8) / 17 * 17) // 16 shades look as smooth, and compress better
	}
	return stamp
}

func trace(dc *gg.Context, contour glyph.Contour) {
	dc.MoveTo(contour[0].X, contour[0].Y)
	for i, pt := range contour[1:] {
		next := contour[(i+2)%len(contour)]
		switch {
		case !pt.Control:
			dc.LineTo(pt.X, pt.Y)
		case next.Control:
			dc.QuadraticTo(pt.X, pt.Y, (pt.X+next.X)/2, (pt.Y+next.Y)/2)
		default:
			dc.QuadraticTo(pt.X, pt.Y, next.X, next.Y)
		}
	}
	dc.ClosePath()
}
