package la50

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

func (p events) Print(text []byte) {
	continues := p.decoder.WantsNext()
	if text[0] < 0x80 && !continues {
		p.settle()
	} else if len(p.records.held) > 0 {
		p.releaseHeld()
	}
	p.at, p.past = p.intake.span()
	p.traceText()
	if text = p.beginText(text); p.feed.Err() != nil {
		return
	}
	if len(text) > 0 && text[0] < 0x80 && p.Sets.Plain() && !continues {
		p.printASCII(text)
		return
	}
	for _, c := range text {
		p.printByte(c)
		p.at++
	}
}

// printASCII is the fast way for text that needs no translation.
func (p *Printer) printASCII(text []byte) {
	p.tracer.AddText(text)
	look := p.look(p.printedStyle(charset.ASCII))
	for len(text) > 0 {
		n := min(p.makeRoom(), len(text))
		if n == 0 {
			p.drop(text)
			return
		}
		p.feed.AddText(p.x, look, text[:n], n)
		p.x += paper.Length(n) * p.Pitch
		p.at += int64(n)
		text = text[n:]
	}
}

// printRune prints one character, which came from the given set.
func (p *Printer) printRune(r rune, set charset.Set) {
	if r == noBreakSpace {
		r = ' '
	}
	if p.awaitsCarriage() && p.obeyCarriage(r) {
		return
	}
	var buf [utf8.UTFMax]byte
	text := utf8.AppendRune(buf[:0], r)
	p.tracer.AddText(text)
	if p.makeRoom() == 0 {
		p.drop(text[:1])
		return
	}
	look := p.look(p.printedStyle(set))
	if p.auto() && charset.Wide(r) {
		look.Pitch = min(2*look.Pitch, maxAdvance)
	}
	p.feed.AddText(p.x, look, text, 1)
	p.x += look.Pitch
}

const noBreakSpace = '\u00A0'

// substitute handles SUB, which stands for a character received in error (LA50 table 4-2).
func (p *Printer) substitute() { p.printRune(charset.Undefined, charset.ASCII) }

func (p *Printer) look(style paper.Style) printer.Look {
	return printer.Look{Pitch: p.Pitch, Spacing: p.Spacing, Style: style, Color: p.Color}
}

// makeRoom returns how many characters fit before the right margin. At the
// margin it first starts a new line, unless the printer truncates (LA50 4.2).
func (p *Printer) makeRoom() int {
	right, policy := p.rightMargin()
	if p.x+p.Pitch > right && p.x > p.Left {
		if policy == Truncate {
			return 0
		}
		if policy == ModelMargin {
			p.warn(tooWide, 1, "")
		}
		p.past = p.at // the character belongs to the line, and maybe the sheet, that starts here
		p.newLine()
	}
	p.records.turnedPage = false
	return max(1, int((right-p.x)/p.Pitch))
}

// drop reports the characters that fell past the right margin, a byte each.
func (p *Printer) drop(text []byte) {
	rest := bytes.TrimLeft(text, " ")
	if len(rest) == 0 {
		return
	}
	p.at += int64(len(text) - len(rest))
	right, _ := p.rightMargin()
	lost := len(rest) - bytes.Count(rest, []byte{' '})
	p.warn(truncated, int64(lost), strconv.Itoa(int(right/p.Pitch)))
	p.at -= int64(len(text) - len(rest))
}
