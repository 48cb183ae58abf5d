package escp

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// A line is the text that waits in the printer's buffer, where it can still be
// cancelled or justified. Any move of the head prints it.
type line struct {
	text   []byte
	pieces []piece
}

// A piece is one character, or several of ASCII on a fixed pitch.
type piece struct {
	printer.Look
	x        paper.Length
	from, to int
	cells    int
	char     paper.Char // has no Advance on a fixed pitch
}

func (c *piece) step() paper.Length { return cmp.Or(c.char.Advance, c.Pitch) }

type justification uint8

const (
	flushLeft justification = iota
	centred
	flushRight
	fullJustification
)

func (p *interpreter) addPiece(look printer.Look, char paper.Char, text []byte, cells int) {
	l := &p.line
	l.pieces = append(l.pieces, piece{look, p.x, len(l.text), len(l.text) + len(text), cells, char})
	l.text, p.lastStep = append(l.text, text...), cmp.Or(char.Advance, look.Pitch)
	p.x += paper.Length(cells) * p.lastStep
}

// flushLine prints the buffer as it stands.
func (p *interpreter) flushLine() {
	l := &p.line
	for i := range l.pieces {
		c := &l.pieces[i]
		if text := l.text[c.from:c.to]; c.char.Advance == 0 {
			p.feed.AddText(c.x, c.Look, text, c.cells)
		} else {
			r, _ := utf8.DecodeRune(text)
			p.feed.AddChar(c.x, c.Look, r, c.char)
		}
	}
	l.text, l.pieces = l.text[:0], l.pieces[:0]
}

// endLine prints the buffer, centred or flush right if that is asked for.
func (p *interpreter) endLine() {
	if len(p.line.pieces) == 0 {
		return
	}
	if p.Justify == centred || p.Justify == flushRight {
		shift := max(0, p.textMargin()-p.x)
		if p.Justify == centred {
			shift /= 2
		}
		for i := range p.line.pieces {
			p.line.pieces[i].x += shift
		}
	}
	p.flushLine()
}

// textMargin is where text wraps. Justified text needs a margin, even if the host has set none.
func (p *interpreter) textMargin() paper.Length {
	if p.Justify != flushLeft {
		return cmp.Or(p.Right, lineWidth)
	}
	return p.rightMargin()
}

// wrap starts a new line at the right margin. Under full justification the last
// word goes with it, and the spaces before that widen to fill the line.
func (p *interpreter) wrap() {
	l := &p.line
	isSpace := func(c piece) bool { return c.cells == 1 && l.text[c.from] == ' ' }
	word := len(l.pieces)
	for p.Justify == fullJustification && word > 0 && !isSpace(l.pieces[word-1]) {
		word--
	}
	var moved line
	if p.Justify == fullJustification && word > 0 {
		moved = line{slices.Clone(l.text), slices.Clone(l.pieces[word:])}
		for word > 0 && isSpace(l.pieces[word-1]) {
			word--
		}
		l.pieces = l.pieces[:word]
		l.spread(p.textMargin(), isSpace)
	}
	past := p.past
	p.past = p.at // the character belongs to the line, and maybe the sheet, that starts here
	p.newLine()
	p.past = past
	for _, c := range moved.pieces {
		p.addPiece(c.Look, c.char, moved.text[c.from:c.to], c.cells)
	}
}

func (l *line) spread(right paper.Length, isSpace func(piece) bool) {
	var gaps []int
	for i := 1; i < len(l.pieces); i++ {
		if isSpace(l.pieces[i]) && !isSpace(l.pieces[i-1]) {
			gaps = append(gaps, i)
		}
	}
	if len(gaps) == 0 {
		return
	}
	last := l.pieces[len(l.pieces)-1]
	spare := right - last.x - paper.Length(last.cells)*last.step()
	for i := range l.pieces {
		before, _ := slices.BinarySearch(gaps, i)
		l.pieces[i].x += spare * paper.Length(before) / paper.Length(len(gaps))
	}
}

func (p *interpreter) cancelLine() {
	if l := &p.line; len(l.pieces) > 0 {
		p.x, l.text, l.pieces = l.pieces[0].x, l.text[:0], l.pieces[:0]
	}
}

func (p *interpreter) deleteLast() {
	l := &p.line
	if len(l.pieces) == 0 {
		return
	}
	last := &l.pieces[len(l.pieces)-1]
	_, size := utf8.DecodeLastRune(l.text)
	p.x, l.text = p.x-last.step(), l.text[:len(l.text)-size]
	if last.to, last.cells = len(l.text), last.cells-1; last.cells == 0 {
		l.pieces = l.pieces[:len(l.pieces)-1]
	}
}

// appendRuns adds the buffer to a preview.
func (l *line) appendRuns(runs []paper.Run, y paper.Length) []paper.Run {
	for _, c := range l.pieces {
		if c.char.Advance > 0 {
			own := *c.Type
			own.Chars, c.Type = []paper.Char{c.char}, &own
		}
		if right := c.x + paper.Length(c.cells)*c.step(); right <= lineWidth && y >= 0 { // the sheet has its size by now
			runs = append(runs, paper.Run{
				X: paper.LeftMargin + c.x, Y: y, Pitch: c.Pitch, Spacing: c.Spacing,
				Text: string(l.text[c.from:c.to]), Style: c.Style, Color: c.Color, Type: c.Type,
			})
		}
	}
	return runs
}
