package la50

import (
	"math"
	"math/bits"
	"slices"

	"github.com/fanfold-printer/fanfold/paper"
)

// A canvas gathers the dots that one picture puts on one sheet. It grows only
// where there is ink.
type canvas struct {
	grid
	top         paper.Length // of the first band, on the sheet
	depth       int          // in bands
	bands       []band       // those that have been struck, and any blank ones above them
	first, past int          // the inked columns
	inks        []paper.Color
	ink         int // the index of the last one used

	lastTop             paper.Length // where the paper stood for the last band
	firstDots, lastDots byte         // the rows that are inked in the first band, and in the last
}

// A band is six rows of dots. Each word is a column, with a byte a dot, so one
// store prints a sixel.
type band []uint64

const (
	everyDot = 0x010101010101

	// Rough sizes in bytes, with the room that append leaves.
	bandSize  = 48
	sixelSize = 10
)

// addDots prints a sixel n times, in the band under the head.
func (p *Printer) addDots(n int, dots byte) {
	c, g, ink := &p.canvas, &p.picture, p.ink()
	if !p.feed.Drawing() || !c.useInk(ink) {
		p.feed.EndPicture()
		*c = canvas{inks: []paper.Color{ink}}
	}
	c.reach(g.grid, p.feed.Position(), g.Column, n, dots)
	if p.feed.Draw(c, int64(n)*sixelDots, c.area(), c.growth(g.Column+n)) {
		c.strike(g.Column, n, dots)
	} else {
		c.bands = nil
	}
}

// dotMask spreads each of a sixel's bits over a byte.
func dotMask(dots byte) uint64 {
	low := uint64(dots) * everyDot & 0x201008040201
	return (low + 0x7F*everyDot) >> 7 & everyDot * 0xFF
}

func (c *canvas) empty() bool { return c.depth == 0 }

// area returns how many dots the canvas spans, from the picture's margin.
func (c *canvas) area() int64 { return int64(c.past) * int64(c.depth) * sixelDots }

// useInk selects a colour, and reports false if the canvas has no room for another.
func (c *canvas) useInk(color paper.Color) bool {
	if c.inks[c.ink] == color {
		return true
	}
	i := slices.Index(c.inks, color)
	if i < 0 {
		if i = len(c.inks); i == math.MaxUint8 {
			return false
		}
		c.inks = append(c.inks, color)
	}
	c.ink = i
	return true
}

// reach stretches the canvas to the band at top, and over n columns of a sixel.
func (c *canvas) reach(g grid, top paper.Length, column, n int, dots byte) {
	if c.empty() {
		c.grid, c.top, c.lastTop, c.first, c.depth = g, top, top, column, 1
	}
	if top != c.lastTop {
		c.depth += int((top - c.lastTop) / (sixelDots * c.DotHeight))
		c.lastTop, c.lastDots = top, 0
	}
	c.first, c.past = min(c.first, column), max(c.past, column+n)
	if c.lastDots |= dots; c.depth == 1 {
		c.firstDots |= dots
	}
}

// growth returns how many bytes a strike up to the column would add.
func (c *canvas) growth(past int) int64 {
	if len(c.bands) < c.depth {
		return int64(c.depth-len(c.bands))*bandSize + int64(c.past)*sixelSize
	}
	if have := len(c.bands[c.depth-1]); have < past {
		return int64(c.past-have) * sixelSize
	}
	return 0
}

// strike prints a sixel n times in the last band. A later colour covers an earlier.
func (c *canvas) strike(column, n int, dots byte) {
	if len(c.bands) < c.depth {
		c.bands = append(c.bands, make([]band, c.depth-len(c.bands))...)
	}
	b := &c.bands[c.depth-1]
	if len(*b) < column+n {
		*b = append(*b, make(band, c.past-len(*b))...)
	}
	mask := dotMask(dots)
	inked := uint64(c.ink+1) * everyDot & mask
	columns := (*b)[column : column+n]
	for i, have := range columns {
		columns[i] = have&^mask | inked
	}
}

// Frame returns the image without its dots.
func (c *canvas) Frame() paper.Image {
	skipped := bits.TrailingZeros8(c.firstDots)
	return paper.Image{
		X:         paper.LeftMargin + c.Left + paper.Length(c.first)*c.DotWidth,
		Y:         c.top + paper.Length(skipped)*c.DotHeight,
		DotWidth:  c.DotWidth,
		DotHeight: c.DotHeight,
		Columns:   c.past - c.first,
		Rows:      (c.depth-1)*sixelDots + bits.Len8(c.lastDots) - skipped,
		Inks:      slices.Clone(c.inks),
	}
}

// Image returns the dots, less the blank rows and columns around them.
func (c *canvas) Image() paper.Image {
	m, skipped := c.Frame(), bits.TrailingZeros8(c.firstDots)
	m.Dots = make([]uint8, m.Columns*m.Rows)
	for y := range m.Rows {
		b, shift := c.bands[(y+skipped)/sixelDots], (y+skipped)%sixelDots*8
		if len(b) <= c.first {
			continue
		}
		b = b[c.first:]
		row := m.Row(y)[:len(b)]
		for x, column := range b {
			row[x] = uint8(column >> (shift & 63))
		}
	}
	return m
}
