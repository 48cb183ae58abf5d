package escp

import (
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer/internal/raster"
)

// A picture joins bands of one density into an image.
//
// A row of dots is as tall as the distance between two pins. But where the paper
// is fed by less than that, the next pass fills in between the rows, and each is
// only as tall as the feed. So passes are kept apart until the image is made.
type picture struct {
	origin, dotWidth paper.Length // column 0 starts less than a dot from the left edge
	pitch            depth

	passes []pass
	weave  depth // where the passes began that fill in one another

	left, right int // in columns
	top, bottom depth
	grid        depth // divides every row's place and height
	area        int64 // of all the passes, in dots
	inks        raster.Inks
}

// A pass is all that is printed while the paper stands still.
type pass struct {
	y, dotHeight depth
	lastRow      int
	rows         [raster.Black + 1][][]byte // by ink; each starts at column 0
}

// finest is the most parts that a row is divided into.
const finest = 8

// draw prints a band at the head, and moves the head past it.
func (p *interpreter) draw(b band) {
	p.flushLine()
	x, room := p.x, int(max(0, p.rightMargin()-p.x)/b.dotWidth)
	p.x = min(p.x+paper.Length(b.columns)*b.dotWidth, max(p.x, p.rightMargin()))
	p.feed.CountDots(8 * int64(len(b.dots)))
	for row := 0; row*b.stride < len(b.dots) && p.feed.Err() == nil; row++ {
		dots := raster.Clip(b.dots[row*b.stride:min((row+1)*b.stride, len(b.dots))], b.columns)
		first, past := raster.Span(dots)
		if past > room {
			p.warn(clippedPicture, "")
			first, past = raster.Span(raster.Clip(dots, room))
		}
		if past == 0 {
			continue
		}
		if !p.feed.Drawing() || !p.picture.takes(&b, x, p.y) {
			p.feed.EndPicture()
			p.picture = &picture{origin: x % b.dotWidth, dotWidth: b.dotWidth, pitch: b.pitch, weave: p.y}
		}
		c, column := p.picture, int(x/b.dotWidth)
		held, growth := c.extend(p.y, row, p.Ink, column+first, column+past)
		if frame := c.size(); p.feed.Draw(c, 0, max(int64(frame.Columns)*int64(frame.Rows), c.area), int64(growth)) {
			*held = append(*held, make([]byte, max(0, (column+past+7)/8-len(*held)))...)
			raster.Or(*held, column, dots[:(past+7)/8])
		}
	}
}

// takes reports whether a band lies on the picture's grid, or fills in between its rows.
func (c *picture) takes(b *band, x paper.Length, y depth) bool {
	offset := y - c.passes[0].y
	return b.dotWidth == c.dotWidth && b.pitch == c.pitch && x%c.dotWidth == c.origin &&
		(offset%c.grid == 0 || y < c.bottom && gcd(c.grid, offset)*finest >= c.pitch)
}

// extend makes room for dots from one column up to another. It returns their row, and the bytes that it may grow by.
func (c *picture) extend(y depth, row int, ink raster.Ink, first, past int) (held *[]byte, growth int) {
	const passSize, rowSize = 256, 32
	if len(c.passes) == 0 {
		c.left, c.right, c.top, c.bottom, c.grid = first, past, y+depth(row)*c.pitch, y, c.pitch
	}
	if len(c.passes) == 0 || c.passes[len(c.passes)-1].y != y {
		if y < c.weave || y >= c.weave+c.pitch {
			c.weave = y
		}
		c.passes, growth = append(c.passes, pass{y: y, dotHeight: c.weave + c.pitch - y}), passSize
		c.grid = gcd(gcd(c.grid, y-c.passes[0].y), c.weave+c.pitch-y)
		c.area += 4 * passSize // so that the limit on pictures bounds the passes too
	}
	last := &c.passes[len(c.passes)-1]
	rows := &last.rows[ink]
	if more := row + 1 - len(*rows); more > 0 {
		*rows, growth = append(*rows, make([][]byte, more)...), growth+more*rowSize
	}
	if held = &(*rows)[row]; row > last.lastRow || growth >= passSize {
		c.area += int64(past)
	}
	last.lastRow, c.inks = max(last.lastRow, row), c.inks.With(ink)
	c.left, c.right = min(c.left, first), max(c.right, past)
	c.top, c.bottom = min(c.top, y+depth(row)*c.pitch), max(c.bottom, y+depth(row)*c.pitch+last.dotHeight)
	return held, growth + max(0, (past+7)/8-len(*held))
}

// endPass is called when the paper moves from y.
func (c *picture) endPass(y, distance depth) {
	last := &c.passes[len(c.passes)-1]
	if last.y == y && distance > 0 && distance < last.dotHeight && gcd(c.grid, distance)*finest >= c.pitch {
		last.dotHeight, c.grid = distance, gcd(c.grid, distance)
	}
}

func gcd(a, b depth) depth {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

func (c *picture) size() paper.Image {
	return paper.Image{Columns: c.right - c.left, Rows: int((c.bottom - c.top) / c.grid)}
}

func (c *picture) Frame() paper.Image {
	m, bottom := c.size(), c.top
	for i := range c.passes { // whose rows may have become thinner
		bottom = max(bottom, c.passes[i].y+depth(c.passes[i].lastRow)*c.pitch+c.passes[i].dotHeight)
	}
	m.X, m.Y, m.Rows = paper.LeftMargin+c.origin+paper.Length(c.left)*c.dotWidth, c.top.length(), int((bottom-c.top)/c.grid)
	if m.DotWidth, m.DotHeight = c.dotWidth, c.grid.length(); c.grid%3 != 0 && inch%c.grid == 0 {
		m.RowsPerInch = int(inch / c.grid)
	}
	return c.inks.Frame(m)
}

func (c *picture) Image() paper.Image {
	m := raster.Blank(c.Frame())
	for _, pass := range c.passes {
		for ink, rows := range pass.rows {
			for i, dots := range rows {
				top := int((pass.y + depth(i)*c.pitch - c.top) / c.grid)
				for row := top; row < top+int(pass.dotHeight/c.grid) && len(dots) > 0; row++ {
					raster.Paint(&m, row, -c.left, dots, raster.Ink(ink))
				}
			}
		}
	}
	return m
}
