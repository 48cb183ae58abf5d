// Package png draws a sheet as a PNG picture.
//
// The page is drawn and compressed in bands of rows, several at once, so memory
// depends on its width and not on its length. gg draws the stationery, and draws
// each glyph and each kind of dot once, as a stamp that is then pressed wherever it
// prints. The picture is in shades of grey unless something on it has a colour.
//
// In the clean look a graphic dot fills its cell of the grid. At a resolution that
// is a multiple of the grid's the picture is exact, dot for dot; at any other, a
// pixel has the mean colour of the cells that it covers.
package png

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/fanfold-printer/fanfold/fonts"
	"github.com/fanfold-printer/fanfold/internal/fault"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/glyph"
	"github.com/fanfold-printer/fanfold/render/internal/layout"
)

const (
	maxDPI = 2400

	// maxPixels allows the longest sheet of wide paper at the default resolution,
	// and a letter at 1,600 dots an inch.
	maxPixels = 1 << 28

	// maxInk bounds the pixels that a sheet's marks cover, counting each overprint.
	// A sheet over it is refused at once, with a resolution that would do.
	maxInk = 1 << 32
)

// Encode writes a sheet to w as a PNG. It refuses a picture of more than 268
// million pixels, or a resolution above 2,400 dots an inch, and gives up on a sheet
// that takes more than some seconds' work.
func Encode(w io.Writer, s *paper.Sheet, o render.Options) error {
	return EncodeContext(context.Background(), w, s, o)
}

// EncodeContext is [Encode], but it stops with the context's error once that is done.
func EncodeContext(ctx context.Context, w io.Writer, s *paper.Sheet, o render.Options) (err error) {
	defer fault.Catch(&err)
	p, err := newPicture(s, &o)
	if err != nil {
		return err
	}
	reportMissing(s, &o)
	return p.write(ctx, w)
}

// A picture is a page in pixels. It doesn't change while its bands are drawn.
type picture struct {
	sheet    *paper.Sheet
	look     render.Look
	fallback func(rune) *fonts.Outline
	form     render.Form
	place    layout.Page

	dpi           int
	width, height int
	channels      int // 1 for grey, 3 for colour
	overlay       *overlay
}

func newPicture(s *paper.Sheet, o *render.Options) (*picture, error) {
	if err := layout.Check(o); err != nil {
		return nil, err
	}
	p := &picture{look: o.Look, fallback: o.Fallback, form: o.Form, dpi: cmp.Or(o.DPI, render.DefaultDPI), channels: 1}
	if p.dpi < 1 || p.dpi > maxDPI {
		return nil, fmt.Errorf("can't draw at %d dots an inch; give --dpi a number from 1 to %d", p.dpi, maxDPI)
	}
	var err error
	if p.place, err = layout.Place(s, o); err != nil {
		return nil, err
	}
	p.sheet = p.place.Sheet
	p.width, p.height = max(round(p.onPage(p.place.Width)), 1), max(round(p.onPage(p.place.Height)), 1)
	if pixels := float64(p.width) * float64(p.height); pixels > maxPixels {
		return nil, fmt.Errorf("the page would be %d by %d pixels, over the limit of %d million; use --dpi %d or less, or write a PDF",
			p.width, p.height, maxPixels/1_000_000, p.dpiFor(maxPixels/pixels))
	}
	if ink := p.ink(); ink > maxInk {
		return nil, fmt.Errorf("the page is overprinted too heavily to draw at %d dots an inch; use --dpi %d or less, or write a PDF",
			p.dpi, p.dpiFor(maxInk/ink))
	}
	if o.Overlay != nil {
		p.overlay = newOverlay(o.Overlay, p)
	}
	if p.colored() {
		p.channels = 3
	}
	return p, nil
}

// dpiFor returns a resolution at which areas are at most a share of what they are.
func (p *picture) dpiFor(share float64) int {
	return max(int(0.999*float64(p.dpi)*math.Sqrt(share)), 1)
}

// onPage returns a distance on the page in pixels.
func (p *picture) onPage(l paper.Length) float64 {
	return float64(l) * float64(p.dpi) / float64(paper.Inch)
}

// onSheet returns a distance on the sheet in pixels.
func (p *picture) onSheet(l paper.Length) float64 { return p.onPage(l) * p.place.Scale }

// x and y return a place on the sheet in pixels from the corner of the page.
func (p *picture) x(l paper.Length) float64 { return p.onPage(p.place.X) + p.onSheet(l) }
func (p *picture) y(l paper.Length) float64 { return p.onPage(p.place.Y) + p.onSheet(l) }

// ink returns about how many pixels the marks cover.
func (p *picture) ink() (pixels float64) {
	for i := range p.sheet.Runs {
		run := &p.sheet.Runs[i]
		cells := layout.Inked(run)
		pixels += p.onSheet(cells.Width) * p.onSheet(max(glyph.Depth(run), cells.Height))
	}
	for i := range p.sheet.Images {
		m := &p.sheet.Images[i]
		pixels += p.onSheet(m.Width()) * p.onSheet(m.Height())
	}
	return pixels
}

func (p *picture) colored() bool {
	colored := func(c paper.Color) bool { return c.R != c.G || c.G != c.B }
	if colored(layout.BarColor(p.form)) || p.overlay != nil && p.overlay.colored {
		return true
	}
	for i := range p.sheet.Images {
		if slices.ContainsFunc(p.sheet.Images[i].Inks, colored) {
			return true
		}
	}
	return slices.ContainsFunc(p.sheet.Runs, func(r paper.Run) bool { return colored(r.Color) }) ||
		slices.ContainsFunc(p.sheet.Paths, func(p paper.Path) bool { return colored(p.Color) })
}

func reportMissing(s *paper.Sheet, o *render.Options) {
	for i := 0; o.Missing != nil && i < len(s.Runs); i++ {
		r, n := &s.Runs[i], 0
		for _, c := range r.Text {
			downloaded := r.Type != nil && r.Type.Chars != nil && r.Type.Chars[n].Glyph != nil
			if n++; r.Spill || downloaded {
				continue
			}
			if _, missing := glyph.Find(c, o.Fallback); missing {
				o.Missing(c)
			}
		}
	}
}

func round(v float64) int { return int(math.Floor(v + 0.5)) }
