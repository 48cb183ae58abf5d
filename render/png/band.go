package png

import (
	"image"

	"github.com/fanfold-printer/fanfold/paper"
)

// A band is some rows of the picture. Its methods take the picture's coordinates,
// and ignore what falls outside it.
type band struct {
	pix             []uint8
	width, channels int
	top, bottom     int

	// ceiling is the first row that takes ink: the band's top, or the sheet's edge.
	ceiling int
}

func (b *band) row(y int) []uint8 {
	stride := b.width * b.channels
	return b.pix[(y-b.top)*stride:][:stride]
}

// blend lays ink over a pixel, covering a share of it from 0 to 255.
func blend(under, ink, share uint8) uint8 {
	v := uint32(under)*uint32(255-share) + uint32(ink)*uint32(share) + 128
	return uint8((v + v>>8) >> 8)
}

// press prints a stamp with its origin at x, y, and returns how many pixels it touched.
func (b *band) press(s *image.Alpha, x, y int, ink paper.Color) int {
	r := s.Rect.Add(image.Pt(x, y)).Intersect(image.Rectangle{image.Pt(0, b.ceiling), image.Pt(b.width, b.bottom)})
	for row := r.Min.Y; row < r.Max.Y; row++ {
		shares := s.Pix[s.PixOffset(r.Min.X-x, row-y):][:r.Dx()]
		b.cover(row, r.Min.X, shares, ink)
	}
	return r.Dx() * r.Dy()
}

// cover lays ink over pixels of row y from x on, a share of each.
func (b *band) cover(y, x int, shares []uint8, ink paper.Color) {
	to := b.row(y)[x*b.channels:]
	if b.channels == 1 {
		to = to[:len(shares)]
		for i, share := range shares {
			to[i] = blend(to[i], ink.R, share)
		}
		return
	}
	for i, share := range shares {
		if share != 0 {
			p := to[3*i:][:3]
			p[0], p[1], p[2] = blend(p[0], ink.R, share), blend(p[1], ink.G, share), blend(p[2], ink.B, share)
		}
	}
}

// fill makes pixels of row y solid ink, from left up to right.
func (b *band) fill(y, left, right int, ink paper.Color) {
	left, right = max(left, 0), min(right, b.width)
	if left >= right {
		return
	}
	to := b.row(y)[left*b.channels : right*b.channels]
	if b.channels == 1 {
		for i := range to {
			to[i] = ink.R
		}
		return
	}
	for ; len(to) >= 3; to = to[3:] {
		to[0], to[1], to[2] = ink.R, ink.G, ink.B
	}
}
