package escp

import (
	"cmp"
	"slices"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/printer/internal/raster"
)

// A glyph is a user-defined character. It is stored with the modes.
type glyph struct {
	Code byte `json:"code"`

	// Columns has Depth bytes for each, with the top dot highest.
	Columns []byte `json:"columns"`
	Depth   int    `json:"depth"`

	Top       paper.Length `json:"top"` // from the baseline
	DotHeight paper.Length `json:"dot_height"`

	// These are in columns: those in a tenth of an inch, those before the first
	// dot, and all that it takes when it is proportional.
	PerCell int `json:"per_cell"`
	Left    int `json:"left"`
	Width   int `json:"width"`
}

func (g *glyph) valid() bool {
	return g.Depth >= 1 && g.Depth <= 3 && g.PerCell >= 12 && min(g.Left, g.Width) >= 0 && max(g.Left, g.Width, len(g.Columns)) < 1024 &&
		g.DotHeight > 0 && g.DotHeight <= paper.Point && g.Top <= 0 && g.Top >= -paper.Inch
}

// glyphFormat returns the layout of a definition, which the head and the modes decide.
func (p *interpreter) glyphFormat(header []byte) (headerSize, depth, columns int) {
	switch {
	case p.Pins != printer.TwentyFourPins && !p.LetterQuality:
		return 1, 1, 11
	case len(header) < 3:
		return 3, 3, 0
	case p.Pins == printer.TwentyFourPins && p.Style&scripts != 0:
		return 3, 2, int(header[1])
	}
	return 3, 3, int(header[1])
}

// definitionsSize is for ESC &.
func definitionsSize(p *interpreter, args []byte) int {
	size := 3
	switch {
	case len(args) < size:
		return size
	case args[0] != 0 || args[1] > args[2]:
		return malformed
	}
	for range int(args[2]-args[1]) + 1 {
		header, depth, columns := p.glyphFormat(args[min(size, len(args)):])
		if size += header + depth*columns; size > len(args) {
			break
		}
	}
	return size
}

func (p *interpreter) defineGlyphs(args []byte) bool {
	const widest = 42
	var defined []glyph
	for code, rest := args[1], args[3:]; len(rest) > 0; code++ {
		header, depth, columns := p.glyphFormat(rest)
		g := glyph{Code: code, Columns: slices.Clone(rest[header:][:depth*columns]), Depth: depth, Top: -paper.Baseline, PerCell: 12}
		switch {
		case header == 1:
			g.setNinePin(rest[0]&0x80 == 0, int(rest[0]&15))
		case p.Pins != printer.TwentyFourPins:
			g.DotHeight, g.Width = paper.Point/2, 12
		default:
			g.Top, g.DotHeight = -paper.Inch*20/180, paper.Inch/180
			g.Left, g.Width = int(rest[0]), int(rest[0])+int(rest[1])+int(rest[2])
			if p.letterQuality() {
				g.PerCell = 36
			}
			if p.Style&paper.Subscript != 0 {
				g.Top += 8 * g.DotHeight
			}
		}
		if g.Width > widest {
			return false
		}
		defined, rest = append(defined, g), rest[header+depth*columns:]
	}
	p.addGlyphs(defined)
	return true
}

// setNinePin takes whether the glyph is on the lower eight pins, and its last column.
func (g *glyph) setNinePin(descends bool, last int) {
	if g.DotHeight, g.Width = paper.Point, last+1; descends {
		g.Top += paper.Point
	}
}

// defineIBMGlyphs takes the Proprinter's draft characters: two attributes and 11 columns each.
func (p *interpreter) defineIBMGlyphs(args []byte) bool {
	const draft, size = 20, 13
	if len(args) == 0 {
		return p.forgetGlyphs()
	} else if len(args) < 2 || args[0] != draft {
		return false
	}
	var defined []glyph
	for code, rest := args[1], args[2:]; len(rest) >= size; code, rest = code+1, rest[size:] {
		g := glyph{Code: code, Columns: slices.Clone(rest[2:size]), Depth: 1, Top: -paper.Baseline, PerCell: 12}
		g.setNinePin(rest[0]&0x80 == 0, int(cmp.Or(rest[1]&15, 11)))
		defined = append(defined, g)
	}
	p.addGlyphs(defined)
	return true
}

// addGlyphs keeps the list sorted by code.
func (p *interpreter) addGlyphs(defined []glyph) {
	all := slices.Concat(defined, p.Glyphs)
	slices.SortStableFunc(all, func(a, b glyph) int { return cmp.Compare(a.Code, b.Code) })
	p.Glyphs, p.shapes = slices.CompactFunc(all, func(a, b glyph) bool { return a.Code == b.Code }), nil
}

func (p *interpreter) forgetGlyphs() bool {
	p.Glyphs, p.shapes = nil, nil
	return true
}

// glyphFor returns the user's character for a code, or nil if the built-in one prints.
func (p *interpreter) glyphFor(c byte) *glyph {
	if c >= 0x80 && p.Tables[p.Table] == userTable {
		c &= 0x7F
	} else if !p.UserSet {
		return nil
	}
	if i, ok := slices.BinarySearchFunc(p.Glyphs, c, func(g glyph, c byte) int { return cmp.Compare(g.Code, c) }); ok {
		return &p.Glyphs[i]
	}
	return nil
}

// A shapeKey names a glyph at one size.
type shapeKey struct {
	code     byte
	dotWidth paper.Length
	tall     bool
}

func (p *interpreter) measureGlyph(g *glyph) (char paper.Char) {
	s := p.setting
	key := shapeKey{g.Code, max(1, cmp.Or(s.key.width, s.column-s.added)/paper.Length(g.PerCell)), p.Tall}
	if char.Advance = s.column; s.widthScale > 0 {
		char.Advance = paper.Length(max(g.Width, 1))*key.dotWidth + s.added
	}
	const most = 4096
	if p.shapes == nil || len(p.shapes) >= most {
		p.shapes = map[shapeKey]*paper.Image{}
	}
	if char.Glyph = p.shapes[key]; char.Glyph == nil && len(g.Columns) >= g.Depth {
		const cost = 20_000 // in dots: each new shape stays in the document
		p.feed.CountDots(cost)
		char.Glyph = g.shape(key)
		p.shapes[key] = char.Glyph
	}
	char.Width = char.Advance
	return char
}

// shape makes each dot two columns wide, as a pin's is: no printer strikes neighbouring columns.
func (g *glyph) shape(key shapeKey) *paper.Image {
	columns := append(slices.Clone(g.Columns), make([]byte, g.Depth)...)
	for i, c := range g.Columns {
		columns[i+g.Depth] |= c
	}
	rows, _ := raster.Transpose(nil, columns, g.Depth)
	m := &paper.Image{
		X: paper.Length(g.Left) * key.dotWidth, Y: g.Top, DotWidth: key.dotWidth, DotHeight: g.DotHeight,
		Columns: len(columns) / g.Depth, Rows: 8 * g.Depth, Bits: rows, Inks: []paper.Color{{}},
	}
	if key.tall {
		m.Y, m.DotHeight = 2*m.Y, 2*m.DotHeight
	}
	return m
}
