package port

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
)

// Style is where terminals differ in printing from the screen (Rainbow 100,
// appendix C). The zero Style suits most.
type Style struct {
	EightBit          bool // accented letters go as 8-bit codes, not by designation
	CheckerboardAsSUB bool // the checkerboard goes as SUB
	EarlyRestore      bool // the printer's set is put back before the line's last byte, not after
}

// condensed is DECSHORP's parameter for 132 characters to the line.
const condensed = 4

// PrintRows prints the rows from first to last, each ended by CR LF.
func (p *Port) PrintRows(s *screen.Screen, first, last int) {
	var cells []screen.Cell
	longest := 0
	for row := first; row <= last && !p.fits(s.Cols()); row++ {
		cells = s.Shown(cells[:0], row)
		longest = max(longest, len(trim(cells)))
	}
	// One pitch for all the rows keeps their columns in line.
	p.withPitchFor(longest, func() {
		for row := first; row <= last; row++ {
			cells = s.Shown(cells[:0], row)
			p.encodeLine(trim(cells), "\r\n")
		}
	})
}

// PrintCursorLine prints the cursor's line as PrintLine does.
func (p *Port) PrintCursorLine(s *screen.Screen, end string) {
	var room [screen.MaxCols]screen.Cell
	p.PrintLine(s.Shown(room[:0], s.Cursor().Row), end)
}

// PrintLine prints cells without their trailing blanks, and then end, which
// is usually "\r\n". Nulls, attribute cells and invisible characters are blanks.
func (p *Port) PrintLine(cells []screen.Cell, end string) {
	width := len(cells)
	cells = trim(cells)
	if len(cells) == 0 {
		width = 0
	}
	// By the screen's width, not the text's, so that successive lines match.
	p.withPitchFor(width, func() { p.encodeLine(cells, end) })
}

// PrintCells is PrintLine with the trailing blanks kept, for unformatted prints.
func (p *Port) PrintCells(cells []screen.Cell, end string) { p.encodeLine(cells, end) }

// withPitchFor prints at a pitch that loses none of so many columns. On a real
// printer the operator would set that pitch by hand.
func (p *Port) withPitchFor(columns int, printText func()) {
	if p.fits(columns) {
		printText()
		return
	}
	p.buffer = fmt.Appendf(p.buffer, "\x1b[%dw", condensed)
	printText()
	p.buffer = fmt.Appendf(p.buffer, "\x1b[%dw", p.state.pitch)
}

// fits reports whether so many columns print as well as they can without a change of pitch.
func (p *Port) fits(columns int) bool {
	return p.printer.Auto || columns <= columnsAt(p.state.pitch) || p.state.pitch == condensed
}

func printable(c screen.Cell) rune {
	if c.Rune == 0 || c.Attr&screen.Invisible != 0 {
		return ' '
	}
	return c.Rune
}

func trim(cells []screen.Cell) []screen.Cell {
	for len(cells) > 0 && printable(cells[len(cells)-1]) == ' ' {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// encodeLine sends cells and a line end. It borrows the slot that the printer has
// in GL, designates there whichever set has the next character, and puts the
// first set back.
func (p *Port) encodeLine(cells []screen.Cell, end string) {
	home := p.state.bank.G[p.state.bank.GL]
	set := home
	for _, c := range cells {
		set = p.encodeRune(printable(c), set, home)
	}
	split := len(end)
	if p.Style.EarlyRestore {
		split = max(split-1, 0)
	}
	p.buffer = append(p.buffer, end[:split]...)
	if set != home {
		p.designate(home)
	}
	p.buffer = append(p.buffer, end[split:]...)
	p.syncIfFull()
}

// encodeRune sends one character, and returns the set that it leaves in GL.
func (p *Port) encodeRune(r rune, set, home charset.Set) charset.Set {
	switch {
	case r == ' ', r > ' ' && r < ansi.DEL && set == charset.ASCII:
		p.buffer = append(p.buffer, byte(r))
		return set
	case r == '▒' && p.Style.CheckerboardAsSUB:
		r = charset.Undefined
	case p.Style.EightBit && p.printer.Multinational && r >= utf8.RuneSelf && p.state.bank.G[p.state.bank.GR] == charset.Multinational:
		// The auto printer may take a lone 8-bit code for Latin-1, which differs in five.
		if code, ok := charset.Multinational.Code(r); ok && (rune(code|0x80) == r || !p.printer.Auto) {
			p.buffer = append(p.buffer, code|0x80)
			return set
		}
	}
	for _, s := range [...]charset.Set{set, home, charset.ASCII, charset.Multinational, charset.SpecialGraphics, charset.Katakana} {
		if code, ok := s.Code(r); ok {
			if s != set {
				p.designate(s)
			}
			p.buffer = append(p.buffer, code)
			return s
		}
	}
	return p.encodeForeign(r, set, home)
}

// encodeForeign sends a character that the LA50 does not have.
func (p *Port) encodeForeign(r rune, set, home charset.Set) charset.Set {
	if p.printer.UTF8 && r != charset.Undefined && !screen.IsSoft(r) {
		p.buffer = fmt.Appendf(p.buffer, "\x1b%%G%c\x1b%%@", r)
		return set
	}
	if i := slices.IndexFunc(lookalikes[:], func(s string) bool { return strings.IndexRune(s, r) > 0 }); i >= 0 {
		nearest, _ := utf8.DecodeRuneInString(lookalikes[i])
		return p.encodeRune(nearest, set, home)
	}
	p.buffer = append(p.buffer, ansi.SUB)
	return set
}

// lookalikes gives a character of the LA50's, then those that it can stand
// for. With them the boxes of a PC code page print as boxes.
var lookalikes = [...]string{
	"─═━", "│║┃", "┌╔╒╓", "┐╗╕╖", "└╚╘╙", "┘╝╛╜", "├╠╞╟", "┤╣╡╢", "┬╦╤╥", "┴╩╧╨", "┼╬╪╫",
	"▒░▓█▄▀▌▐■", "·•∙", "◆♦", ">→►▶", "<←◄◀", "^↑▲", "v↓▼", " \u00a0", "\"¨", "'´", "fƒ",
}

func (p *Port) designate(set charset.Set) {
	intermediate := '(' + byte(p.state.bank.GL)
	if set.Has96() {
		intermediate += 4
	}
	p.buffer = append(append(p.buffer, ansi.ESC, intermediate), set.Designator()...)
}
