package la50

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/printer"
)

// selectUTF8 makes ESC % G and ESC % @ (ISO 2022), with which a stream in any
// encoding can carry a stretch of UTF-8.
func selectUTF8(on bool) action { return always(func(p *Printer) { p.setUTF8(on) }) }

func (p *Printer) setUTF8(on bool) {
	p.UTF8, p.decoder.UTF8, p.intake.NoC1 = on, on, on || p.intake.encoding != DEC
}

func (p *Printer) printByte(c byte) {
	if c < 0x80 && !p.decoder.WantsNext() || !p.decoder.Decodes() {
		p.printFromSet(c)
	} else {
		p.printDecoded(p.decoder.Add(c, p.at))
	}
}

// printFromSet prints a byte from the set in GL or GR (LA50 5.2.5). Space and
// DEL are the same in every set of 94, and leave a single shift waiting.
func (p *Printer) printFromSet(c byte) {
	sets := p.Sets
	set := sets.Next(c)
	switch {
	case set.Has96():
	case c&0x7F == ansi.DEL:
		return
	case c&0x7F == ' ':
		p.printRune(' ', set)
		return
	}
	p.Sets = sets
	p.printCode(c, set.Rune(c), set)
}

// onDEL handles DEL, which is a character only in a set of 96 (PPL2 2.4.2).
func (p *Printer) onDEL() { p.printFromSet(ansi.DEL) }

func (p *Printer) printCode(c byte, r rune, set charset.Set) {
	if r == charset.Undefined {
		p.warn(undefinedCode, 1, fmt.Sprintf("0x%02X", c))
	}
	p.printRune(r, set)
}

// flushPartial prints bytes that turned out not to be UTF-8.
func (p *Printer) flushPartial() { p.printDecoded(p.decoder.Flush()) }

func (p *Printer) printDecoded(chars []printer.Char) {
	at := p.at
	for _, c := range chars {
		switch p.at = c.At; {
		case c.Code == 0:
			p.printUnicode(c.Rune)
		case c.Stray && p.intake.encoding != AutoEncoding:
			p.warn(badEncoding, 1, "")
			p.printRune(c.Rune, charset.ASCII)
		case c.Stray && c.Code >= 0xA0:
			p.printFromSet(c.Code)
		default:
			p.printCode(c.Code, c.Rune, charset.ASCII)
		}
	}
	p.at = at
}

func (p *Printer) printUnicode(r rune) {
	switch {
	case r == utf8.RuneError:
		p.printRune(charset.Undefined, charset.ASCII)
	case r == ansi.NEL, unicode.In(r, unicode.Zl, unicode.Zp):
		p.past = p.at
		p.newLine()
	case unicode.IsControl(r):
		p.warn(unknownSequence, 1, fmt.Sprintf("%U", r))
	case r <= unicode.MaxLatin1:
		p.printRune(r, charset.ASCII)
	case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		// The byte-order mark and its kin take no place.
	case unicode.Is(unicode.Mn, r) && p.x >= p.Pitch:
		p.printAccent(r)
	case unicode.Is(unicode.Zs, r):
		p.printRune(' ', charset.ASCII)
	default:
		p.printRune(r, charset.ASCII)
	}
}

// printAccent joins a combining mark to the letter before it, or else prints it
// on top.
func (p *Printer) printAccent(mark rune) {
	if !p.feed.ComposeLast(p.x, mark) {
		p.x -= p.Pitch
		p.printRune(mark, charset.ASCII)
	}
}
