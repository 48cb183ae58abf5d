package screen

// Attr is a set of attributes of a cell.
type Attr uint16

// The attributes. Those up to Invisible change how a cell looks.
const (
	Bold Attr = 1 << iota
	Dim
	Italic
	Underline
	Blink
	Reverse
	Invisible

	// Protected cells survive the selective erasures, and in protect mode
	// the cursor steps over them.
	Protected

	field // the cell is an attribute, which takes up its place
	mark  // an attribute begins at the cell, which also holds a character
)

// Renditions is every attribute that changes how a cell looks.
const Renditions = Bold | Dim | Italic | Underline | Blink | Reverse | Invisible

// Color is one of the sixteen ANSI colours, or Default.
type Color uint8

// Default is the colour of a monochrome screen.
const Default Color = 0

// ANSI returns colour n in the order of SGR: black, red, green, yellow, blue,
// magenta, cyan and white, then the same eight bright.
func ANSI(n int) Color { return Color(n&15) + 1 }

// VGA returns colour n in the order of the PC, which swaps red and blue.
func VGA(n int) Color { return ANSI(n&0b1010 | n&1<<2 | n>>2&1) }

// Pen is how a character is written.
type Pen struct {
	Attr   Attr
	Fg, Bg Color
}

// Cell is one place on the screen. The zero Cell is a null: it looks like a
// space, and some terminals tell the two apart when they send or print.
type Cell struct {
	Rune rune
	Pen
}

// IsField reports whether the cell is an attribute that takes up a place.
func (c Cell) IsField() bool { return c.Attr&field != 0 }

// Size is the size of the characters on a line.
type Size uint8

// The sizes. All but Single are twice as wide, so half as many fit.
const (
	Single Size = iota
	DoubleWidth
	DoubleTop
	DoubleBottom
)

type line struct {
	cells  []Cell
	size   Size
	locked bool // it stays where it is when its neighbours scroll
}

func (l *line) width() int {
	if l.size != Single {
		return max(len(l.cells)/2, 1)
	}
	return len(l.cells)
}

func fill(cells []Cell, with Cell) {
	if with == (Cell{}) {
		clear(cells)
		return
	}
	for i := range cells {
		cells[i] = with
	}
}
