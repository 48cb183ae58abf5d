package png

import (
	"image"
	"math"

	"github.com/fogleman/gg"
	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/layout"
)

// paintStationery starts a band with the paper, its form and the overlay.
func (p *painter) paintStationery() {
	b := &p.band
	spread(b.pix, 0xff)
	if p.form != render.Plain {
		dc := gg.NewContextForRGBA(p.blankLayer())
		dc.Translate(0, float64(-b.top))
		p.drawForm(dc)
		p.darken()
	}
	if o := p.overlay; o != nil {
		toBand := f64.Aff3{o.scaleX, 0, o.x, 0, o.scaleY, o.y - float64(b.top)}
		draw.ApproxBiLinear.Transform(p.blankLayer(), toBand, o.pixels, o.pixels.Rect, draw.Src, nil)
		p.darken()
	}
}

// blankLayer returns a white picture of the band's size.
func (p *painter) blankLayer() *image.RGBA {
	if size := image.Rect(0, 0, p.width, p.band.bottom-p.band.top); p.stationery == nil || p.stationery.Rect != size {
		p.stationery = image.NewRGBA(size)
	}
	spread(p.stationery.Pix, 0xff)
	return p.stationery
}

// darken prints that picture on the band as ink does: its white hides nothing.
func (p *painter) darken() {
	to, from := p.band.pix, p.stationery.Pix
	if p.channels == 1 {
		for i := range to {
			to[i] = min(to[i], from[4*i])
		}
		return
	}
	for ; len(to) >= 3 && len(from) >= 4; to, from = to[3:], from[4:] {
		to[0], to[1], to[2] = min(to[0], from[0]), min(to[1], from[1]), min(to[2], from[2])
	}
}

// drawForm draws the inches of the form that cross the band.
func (p *painter) drawForm(dc *gg.Context) {
	px := p.onPage
	setColor := func(c paper.Color) { dc.SetRGB255(int(c.R), int(c.G), int(c.B)) }
	fillRect := func(x, y, width, height paper.Length) {
		// gg's rasteriser is slow and inexact above the picture, so cut to the band.
		top, bottom := max(px(y), float64(p.band.top)), min(px(y+height), float64(p.band.bottom))
		if top < bottom {
			dc.DrawRectangle(px(x), top, px(width), bottom-top)
			dc.Fill()
		}
	}
	const strip = layout.StripWidth
	width := p.place.Width
	setColor(layout.BarColor(p.form))
	bars := func(l paper.Length) paper.Length { return paper.Length(float64(l) * p.place.BarsScale) }
	for y := layout.BarTop; px(p.place.BarsY+bars(y)) < float64(p.band.bottom); y += paper.Inch {
		fillRect(strip, p.place.BarsY+bars(y), width-2*strip, bars(layout.BarHeight))
	}
	dc.SetLineWidth(px(layout.LineWidth))
	for inch := p.band.top / p.dpi; inch*p.dpi < p.band.bottom; inch++ {
		top := paper.Length(inch) * paper.Inch
		setColor(layout.EdgeColor)
		for y := top; y < top+paper.Inch; y += 2 * layout.CutLength {
			fillRect(strip-layout.LineWidth, y, layout.LineWidth, layout.CutLength)
			fillRect(width-strip, y, layout.LineWidth, layout.CutLength)
		}
		for y := top + layout.HolePitch/2; y < top+paper.Inch; y += layout.HolePitch {
			dc.DrawCircle(px(strip/2), px(y), px(layout.HoleRadius))
			dc.DrawCircle(px(width-strip/2), px(y), px(layout.HoleRadius))
		}
		setColor(layout.HoleColor)
		dc.FillPreserve()
		setColor(layout.EdgeColor)
		dc.Stroke()
	}
}

// An overlay is the user's picture on white, with at most twice the page's detail.
type overlay struct {
	pixels         *image.RGBA
	x, y           float64
	scaleX, scaleY float64
	colored        bool
}

// newOverlay averages squares of the picture's pixels. Interpolation alone would
// skip the thin lines of a form on a small page.
func newOverlay(source image.Image, p *picture) *overlay {
	size, at := source.Bounds().Size(), p.place.Overlay
	n := min(max(int(math.Round(float64(size.X)/p.onPage(at.Width))), 1), size.X, size.Y, 4096)
	small := image.NewRGBA(image.Rect(0, 0, size.X/n, size.Y/n))
	o := &overlay{
		pixels: small, x: p.onPage(at.X), y: p.onPage(at.Y),
		scaleX: p.onPage(at.Width) * float64(n) / float64(size.X),
		scaleY: p.onPage(at.Height) * float64(n) / float64(size.Y),
	}
	row, sums := image.NewRGBA(image.Rect(0, 0, size.X, 1)), make([]uint32, small.Stride)
	for y := range small.Rect.Dy() {
		clear(sums)
		for k := range n {
			layout.FlattenRow(row, source, y*n+k)
			from := row.Pix
			for to := sums; len(to) >= 4; to = to[4:] {
				for range n {
					to[0], to[1], to[2] = to[0]+uint32(from[0]), to[1]+uint32(from[1]), to[2]+uint32(from[2])
					from = from[4:]
				}
			}
		}
		area := uint32(n * n)
		for i := 0; i < len(sums); i += 4 {
			to := small.Pix[y*small.Stride+i:][:4]
			to[0], to[1], to[2], to[3] = uint8(sums[i]/area), uint8(sums[i+1]/area), uint8(sums[i+2]/area), 0xff
			o.colored = o.colored || to[0] != to[1] || to[1] != to[2]
		}
	}
	return o
}
