package la50

import (
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/paper"
)

const (
	underlines = paper.Underline | paper.DoubleUnderline
	scripts    = paper.Superscript | paper.Subscript
)

// A rendition is what one parameter of SGR turns off, and then on.
type rendition struct {
	off, on paper.Style
	later   bool
}

// renditions are the parameters of SGR (LA50 5.2.7; PPL2 chapter 7). Density is
// not a rendition, so 0 leaves it.
var renditions = [...]rendition{
	0:  {off: ^paper.Enhanced},
	1:  {on: paper.Bold},
	4:  {off: underlines, on: paper.Underline},
	22: {off: paper.Bold},
	24: {off: underlines},
	3:  {on: paper.Italic, later: true},
	9:  {on: paper.Strike, later: true},
	21: {off: underlines, on: paper.DoubleUnderline, later: true},
	23: {off: paper.Italic, later: true},
	29: {off: paper.Strike, later: true},
	53: {on: paper.Overline, later: true},
	55: {off: paper.Overline, later: true},
}

var privateRenditions = [...]rendition{
	0:  {off: scripts | paper.Overline},
	4:  {off: scripts, on: paper.Superscript},
	5:  {off: scripts, on: paper.Subscript},
	6:  {on: paper.Overline},
	24: {off: scripts},
	26: {off: paper.Overline},
}

// ribbon holds the text colours of SGR 30 to 37, dark enough to read on white.
// A later printer prints nothing for white; we print it black, and lose nothing.
var ribbon = [8]paper.Color{
	1: {R: 0xD0}, 2: {G: 0x90}, 3: {R: 0xC8, G: 0xA0}, 4: {B: 0xD0}, 5: {R: 0xC0, B: 0xC0}, 6: {G: 0x98, B: 0xB8},
}

func (p *Printer) render(n int, table []rendition) {
	if n < len(table) && (p.auto() || !table[n].later) {
		p.Style = p.Style&^table[n].off | table[n].on
	}
}

// selectRendition handles SGR. Unknown values are ignored, and don't spoil the
// others (LA50 5.2.7).
func (p *Printer) selectRendition(s *ansi.Sequence) bool {
	list := parameters(s)
	for i := 0; i < len(list); i++ {
		n := list[i]
		p.render(n, renditions[:])
		switch {
		case !p.auto():
		case n == 0, n == 39:
			p.Color = paper.Color{}
		case n >= 30 && n <= 37, n >= 90 && n <= 97:
			p.Color = ribbon[n%10]
		case (n == 38 || n == 48) && i+1 < len(list):
			// A terminal's colour, by number (5;n) or in RGB (2;r;g;b). Its
			// values must not be read as attributes.
			if i += 2; list[i-1] == 2 {
				i += 2
			}
		}
	}
	return true
}

func (p *Printer) selectPrivateRendition(s *ansi.Sequence) bool {
	for _, n := range parameters(s) {
		p.render(n, privateRenditions[:])
	}
	return true
}

// selectDensity handles DECDEN (LA50 5.2.6). The memo and near-letter qualities
// of later printers are enhanced too.
func (p *Printer) selectDensity(s *ansi.Sequence) bool {
	switch n := s.Param(0, 0); {
	case n <= 1:
		p.Style &^= paper.Enhanced
	case n == 2, n <= 4 && p.auto():
		p.Style |= paper.Enhanced
	default:
		return false
	}
	return true
}

// printedStyle returns those attributes that can print in this pitch and set
// (LA50 5.2.6 and 5.2.7). The others wait in p.Style. Auto can always print bold.
func (p *Printer) printedStyle(set charset.Set) paper.Style {
	style := p.Style
	if p.Pitch <= condensed || p.Pitch == 2*condensed || set == charset.SpecialGraphics || set == charset.Katakana {
		style &^= paper.Enhanced
	}
	if !p.auto() && (p.Pitch == condensed || style&paper.Enhanced != 0) {
		style &^= paper.Bold
	}
	return style
}
