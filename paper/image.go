package paper

import "encoding/binary"

// An Image is a rectangle of graphic dots. Where it has no dot, whatever lies
// beneath shows through.
type Image struct {
	// X and Y are the top left corner of the first dot's grid cell.
	X, Y Length

	// DotWidth and DotHeight are the size of a grid cell.
	DotWidth, DotHeight Length

	// RowsPerInch, unless 0, gives a cell's height exactly where DotHeight is rounded.
	RowsPerInch int

	Columns, Rows int

	// Dots holds a byte a grid cell, row after row. Zero is no dot; any other
	// value n is a dot in Inks[n-1].
	Dots []uint8

	// Bits, unless nil, takes the place of Dots in an image of one ink. It has a
	// bit a grid cell, the highest first, and each row starts on a new byte.
	Bits []byte

	// Inks has from 1 to 255 colours.
	Inks []Color

	Layer int
}

// Width returns the image's width on paper.
func (m *Image) Width() Length { return Length(m.Columns) * m.DotWidth }

// Height returns the image's height on paper.
func (m *Image) Height() Length { return m.RowTop(m.Rows) }

// RowTop returns the distance from the image's top to that of row y.
func (m *Image) RowTop(y int) Length {
	if n := Length(m.RowsPerInch); n > 0 {
		return (Length(y)*Inch + n/2) / n
	}
	return Length(y) * m.DotHeight
}

// Row returns the dots of row y, counted from 0, as in Dots. They must not be changed.
func (m *Image) Row(y int) []uint8 {
	if m.Bits == nil {
		return m.Dots[y*m.Columns : (y+1)*m.Columns]
	}
	packed := m.PackedRow(y)
	dots := make([]uint8, 8*len(packed))
	for i, b := range packed {
		if b != 0 { // this gives each byte of a word one bit of b
			binary.LittleEndian.PutUint64(dots[8*i:], uint64(b)*0x8040201008040201>>7&0x0101010101010101)
		}
	}
	return dots[:m.Columns]
}

// PackedRow returns row y of Bits.
func (m *Image) PackedRow(y int) []byte {
	stride := (m.Columns + 7) / 8
	return m.Bits[y*stride : (y+1)*stride]
}

// Slice returns the part of the image that has the rows from first up to past.
func (m *Image) Slice(first, past int) Image {
	part := *m
	part.Y, part.Rows = m.Y+m.RowTop(first), past-first
	if stride := (m.Columns + 7) / 8; m.Bits != nil {
		part.Bits = m.Bits[first*stride : past*stride]
	} else {
		part.Dots = m.Dots[first*m.Columns : past*m.Columns]
	}
	return part
}
