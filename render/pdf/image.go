package pdf

import (
	"encoding/binary"
	"fmt"
	"io"

	"github.com/jung-kurt/gofpdf"

	"github.com/fanfold-printer/fanfold/paper"
)

// inset draws an image's edges in by 1/300 point. Viewers give an image every
// pixel that it touches; one that ended exactly on a pixel's edge would get a
// row too many, and be resampled where it could have been exact.
const inset = paper.Point / 300

// drawImages draws images whose names count on from first.
func drawImages(f *gofpdf.Fpdf, images []paper.Image, first int) {
	for i := range images {
		m := &images[i]
		in := min(inset, m.Width()/4, m.Height()/4)
		r := paper.Rect{X: m.X + in, Y: m.Y + in, Width: m.Width() - 2*in, Height: m.Height() - 2*in}
		ink, _ := soleInk(m)
		paint(f, r, fmt.Sprintf("%s/I%d Do", appendColor(nil, ink), first+i))
	}
}

// soleInk returns the colour of an image's dots, if they all have the same.
func soleInk(m *paper.Image) (ink paper.Color, ok bool) {
	if len(m.Inks) == 1 || m.Bits != nil {
		return m.Inks[0], true
	}
	var seen uint8
	for _, dot := range m.Dots {
		if dot == 0 || dot == seen {
			continue
		}
		next := m.Inks[min(int(dot), len(m.Inks))-1]
		if seen != 0 && next != ink {
			return paper.Color{}, false
		}
		seen, ink = dot, next
	}
	return ink, true
}

// addImage adds an image of one ink as a stencil, and one of several as a palette
// image whose first colour is masked out. Neither is transparency to PDF/A.
func addImage(o *objects, n id, m *paper.Image, cancelled func() error) {
	entries, packRow := "/ImageMask true/BitsPerComponent 1/Decode[1 0]", packStencil
	if _, ok := soleInk(m); !ok {
		depth := 2
		for 1<<depth <= len(m.Inks) {
			depth *= 2
		}
		palette := []byte{0xff, 0xff, 0xff}
		for _, ink := range m.Inks {
			palette = append(palette, ink.R, ink.G, ink.B)
		}
		var samples [256]uint8
		for dot := range samples {
			samples[dot] = uint8(min(dot, len(m.Inks)))
		}
		entries = fmt.Sprintf("/ColorSpace[/Indexed/DeviceRGB %d<%X>]/BitsPerComponent %d/Mask[0 0]", len(m.Inks), palette, depth)
		packRow = func(row, dots []uint8) []byte { return pack(row, dots, &samples, depth) }
	}
	entries = fmt.Sprintf("/Type/XObject/Subtype/Image/Width %d/Height %d%s", m.Columns, m.Rows, entries)
	o.addWritten(n, entries, thorough, func(w io.Writer) {
		if m.Bits != nil {
			put(w, m.Bits)
			return
		}
		var row []byte
		for y := 0; y < m.Rows && cancelled() == nil; y++ {
			row = packRow(row[:0], m.Row(y))
			put(w, row)
		}
	})
}

// pack appends a row of dots as samples of depth bits, padded to a whole byte.
func pack(row, dots []uint8, samples *[256]uint8, depth int) []byte {
	var b uint8
	free := 8
	for _, dot := range dots {
		free -= depth
		b |= samples[dot] << (free & 7)
		if free == 0 {
			row, b, free = append(row, b), 0, 8
		}
	}
	if free < 8 {
		row = append(row, b)
	}
	return row
}

// packStencil appends a row of dots as a bit each, set for any ink.
func packStencil(row, dots []uint8) []byte {
	const (
		low7   = 0x7f7f7f7f7f7f7f7f
		gather = 0x0102040810204080 // multiplies the low bit of each byte into the top byte
	)
	eight := func(dots []uint8) byte {
		v := binary.BigEndian.Uint64(dots)
		inked := (v&low7 + low7 | v) &^ low7 // the top bit of each byte that isn't zero
		return byte(inked >> 7 * gather >> 56)
	}
	for ; len(dots) >= 8; dots = dots[8:] {
		row = append(row, eight(dots))
	}
	if len(dots) > 0 {
		var padded [8]uint8
		copy(padded[:], dots)
		row = append(row, eight(padded[:]))
	}
	return row
}
