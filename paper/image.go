package paper

// An Image is a rectangle of graphic dots. Where it has no dot, whatever lies
// beneath shows through.
type Image struct {
	// X and Y are the top left corner of the first dot's grid cell.
	X, Y Length

	// DotWidth and DotHeight are the size of a grid cell.
	DotWidth, DotHeight Length

	Columns, Rows int

	// Dots holds a byte a grid cell, row after row. Zero is no dot; any other
	// value n is a dot in Inks[n-1].
	Dots []uint8

	// Inks has from 1 to 255 colours.
	Inks []Color
}

// Width returns the image's width on paper.
func (m *Image) Width() Length { return Length(m.Columns) * m.DotWidth }

// Height returns the image's height on paper.
func (m *Image) Height() Length { return Length(m.Rows) * m.DotHeight }

// Row returns the dots of row y, counted from 0.
func (m *Image) Row(y int) []uint8 { return m.Dots[y*m.Columns : (y+1)*m.Columns] }
