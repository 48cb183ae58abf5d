package escp

import (
	"cmp"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// printText prints bytes that hold no control.
func (p *interpreter) printText(text []byte) {
	if p.evidence != nil {
		p.evidence.addText(text)
		return
	}
	if p.tracer.Report != nil {
		p.trace(printer.TextStep, fmt.Sprintf("%.2f in across and %.2f in down page %d", p.x.Inches(), p.y.length().Inches(), p.feed.PageNumber()), false)
	}
	for len(text) > 0 && p.feed.Err() == nil {
		n := 0
		if s := p.current(); s.plain && len(p.decoder.Partial()) == 0 {
			n = ansi.ASCIILength(text)
			if room := p.rightMargin() - p.x; paper.Length(n)*s.look.Pitch > room {
				n = int(max(0, room) / s.look.Pitch)
			}
		}
		if n > 0 {
			p.tracer.AddText(text[:n])
			p.addPiece(p.setting.look, paper.Char{}, text[:n], n)
		} else {
			n = 1
			p.printCode(text[0]&^p.ClearBit | p.SetBit)
		}
		text, p.at = text[n:], p.at+int64(n)
	}
}

// printAll prints codes as characters, even those of controls.
func (p *interpreter) printAll(codes []byte) bool {
	for _, c := range codes {
		if c < ' ' && p.glyphFor(c) == nil || c == 0x7F {
			p.printRune([]rune(controlPictures)[min(c, ' ')], 0, nil)
		} else {
			p.printCode(c)
		}
	}
	return true
}

func (p *interpreter) printCode(c byte) {
	table := p.Tables[p.Table]
	switch user := p.glyphFor(c); {
	case user != nil:
		p.printRune(p.lowRune(c&0x7F), 0, user)
	case table == ownTable && (c >= 0x80 || p.decoder.WantsNext()):
		p.printDecoded(p.decoder.Add(c, p.at))
	case c < 0x80:
		p.flushDecoder()
		p.printRune(p.lowRune(c), 0, nil)
	case table == italicTable || table == userTable:
		p.printRune(p.lowRune(c&0x7F), paper.Italic, nil)
	default:
		p.printDecoded([]printer.Char{{Rune: p.codePage(table).Rune(c), Code: c}})
	}
}

func (p *interpreter) flushDecoder() {
	if len(p.decoder.Partial()) > 0 {
		p.printDecoded(p.decoder.Flush())
	}
}

func (p *interpreter) printDecoded(chars []printer.Char) {
	for _, c := range chars {
		switch r := c.Rune; {
		case c.Stray && p.options.Encoding == printer.AutoEncoding:
			p.printRune(p.codePage("cp437").Rune(c.Code), 0, nil)
		case r == charset.Undefined || r == utf8.RuneError || unicode.IsControl(r):
			p.warn(undefinedCode, fmt.Sprintf("0x%02X", c.Code))
			p.printRune(charset.Undefined, 0, nil)
		case unicode.IsSpace(r):
			p.printRune(' ', 0, nil)
		case r > unicode.MaxLatin1 && unicode.Is(unicode.Cf, r): // the byte-order mark and its kin take no place
		default:
			p.printRune(r, 0, nil)
		}
	}
}

// printRune prints a character in the current type, with more attributes, or as one of the user's.
func (p *interpreter) printRune(r rune, more paper.Style, user *glyph) {
	if p.evidence != nil {
		return
	}
	look, char := p.measure(r, more, user)
	switch {
	case p.x <= p.Left || p.x+cmp.Or(char.Advance, look.Pitch) <= p.textMargin():
	case p.options.Margin == printer.Truncate:
		if r != ' ' {
			p.warn(truncated, "")
		}
		return
	case r == ' ' && p.Justify == fullJustification: // which ends the word, and starts no line
	default:
		p.wrap()
		look, char = p.measure(r, more, user) // the line's double width has ended
	}
	var buffer [utf8.UTFMax]byte
	text := utf8.AppendRune(buffer[:0], r)
	if p.tracer.AddText(text); p.x <= p.textMargin() || r != ' ' {
		p.addPiece(look, char, text, 1)
	}
}
