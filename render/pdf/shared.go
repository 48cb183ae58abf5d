package pdf

import (
	"fmt"
	"image"
	"image/color"
	"io"

	"github.com/jung-kurt/gofpdf"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/layout"
)

// tileHeight is the length of stationery that the file holds. A longer page
// repeats it, and a page of any width stretches the bars.
const tileHeight = 11 * paper.Inch

// sharedPictures is the most XObjects that pages share: bars, strip and overlay.
const sharedPictures = 3

// shared is what the file holds once for all its pages.
type shared struct {
	fonts     id // the dictionary of fonts, which is written last
	resources id // of every page that has no image of its own

	barred, overlaid bool
	pictures         string // dictionary entries for the stationery and the overlay
}

func writeShared(b *assembler, opt *render.Options) *shared {
	s := &shared{fonts: b.reserve(1), resources: b.reserve(1), barred: opt.Form != render.Plain, overlaid: opt.Overlay != nil}
	var o objects
	if s.barred {
		bars, strip := b.reserve(1), b.reserve(1)
		b.fail(addTile(&o, bars, func(f *gofpdf.Fpdf) { drawBars(f, layout.BarColor(opt.Form)) }))
		b.fail(addTile(&o, strip, drawStrip))
		s.pictures += fmt.Sprintf("/Bars %v/Strip %v", bars, strip)
	}
	if s.overlaid {
		overlay := b.reserve(1)
		addOverlay(&o, overlay, opt.Overlay, s.barred)
		s.pictures += fmt.Sprintf("/Overlay %v", overlay)
	}
	o.addf(s.resources, "%s", s.resourcesWith(nil))
	b.write(&o)
	return s
}

// resourcesWith returns a dictionary of the shared resources and some more XObjects.
func (s *shared) resourcesWith(entries []byte) string {
	return fmt.Sprintf("<</Font %v/XObject<<%s%s>>>>", s.fonts, s.pictures, entries)
}

// draw draws the stationery and the overlay of a page.
func (s *shared) draw(f *gofpdf.Fpdf, p *layout.Page) {
	const strip = layout.StripWidth
	stamp := func(name string, x, y, width paper.Length, scale float64) {
		f.TransformBegin()
		f.Transform(gofpdf.TransformMatrix{
			A: float64(width) / float64(strip), D: scale,
			E: x.Points(), F: (p.Height - y).Points() - tileHeight.Points()*scale,
		})
		f.RawWriteStr(name + " Do")
		f.TransformEnd()
	}
	for y := p.BarsY; s.barred && y < p.Height; y += paper.Length(float64(tileHeight) * p.BarsScale) {
		stamp("/Bars", strip, y, p.Width-2*strip, p.BarsScale)
	}
	for y := paper.Length(0); s.barred && y < p.Height; y += tileHeight {
		stamp("/Strip", 0, y, strip, 1)
		stamp("/Strip", p.Width, y, -strip, 1) // its mirror image
	}
	if s.overlaid {
		paint(f, p.Overlay, "/Overlay Do")
	}
}

// addTile adds a drawing as wide as a strip and tileHeight long.
func addTile(o *objects, n id, draw func(*gofpdf.Fpdf)) error {
	contents, err := drawPages(1,
		func(int) (width, height paper.Length) { return layout.StripWidth, tileHeight },
		func(_ int, f *gofpdf.Fpdf) { draw(f) })
	if err != nil {
		return err
	}
	o.addForm(n, layout.StripWidth, tileHeight, "<<>>", contents[0])
	return nil
}

func drawBars(f *gofpdf.Fpdf, c paper.Color) {
	setInk(f, c)
	for y := layout.BarTop; y < tileHeight; y += paper.Inch {
		fillRect(f, paper.Rect{Y: y, Width: layout.StripWidth, Height: layout.BarHeight})
	}
}

// drawStrip draws the left strip: its holes, and the perforation on its right.
func drawStrip(f *gofpdf.Fpdf) {
	edge := layout.EdgeColor
	f.SetDrawColor(int(edge.R), int(edge.G), int(edge.B))
	f.SetLineWidth(layout.LineWidth.Points())
	setInk(f, layout.HoleColor)
	for y := layout.HolePitch / 2; y < tileHeight; y += layout.HolePitch {
		f.Circle((layout.StripWidth / 2).Points(), y.Points(), layout.HoleRadius.Points(), "FD")
	}
	x := (layout.StripWidth - layout.LineWidth/2).Points()
	f.SetDashPattern([]float64{layout.CutLength.Points()}, 0)
	f.Line(x, 0, x, tileHeight.Points())
}

// addOverlay adds the overlay without loss. Over bars, what is nearly white in it
// is masked out, as blank paper.
func addOverlay(o *objects, n id, overlay image.Image, barred bool) {
	space, colors, blank := "DeviceRGB", 3, "240 255 240 255 240 255"
	if overlay.ColorModel() == color.GrayModel {
		space, colors, blank = "DeviceGray", 1, "240 255"
	}
	size := overlay.Bounds().Size()
	entries := fmt.Sprintf("/Type/XObject/Subtype/Image/Width %d/Height %d/ColorSpace/%s/BitsPerComponent 8"+
		"/DecodeParms<</Predictor 12/Colors %d/Columns %[1]d>>", size.X, size.Y, space, colors)
	if barred {
		entries += "/Mask[" + blank + "]"
	}
	o.addWritten(n, entries, thorough, func(w io.Writer) {
		// Each row is stored as its difference from the one above, as in a PNG.
		const filterUp = 2
		row, above := image.NewRGBA(image.Rect(0, 0, size.X, 1)), image.NewRGBA(image.Rect(0, 0, size.X, 1))
		out := []byte{filterUp}
		for y := range size.Y {
			layout.FlattenRow(row, overlay, y)
			out = out[:1]
			for i, v := range row.Pix {
				if i%4 < colors {
					out = append(out, v-above.Pix[i])
				}
			}
			put(w, out)
			row, above = above, row
		}
	})
}
