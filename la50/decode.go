package la50

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
)

// decoder turns the bytes above 0x7F into characters.
type decoder struct {
	unicode bool
	page    *charset.CodePage // nil for Unicode, and for DEC's sets
	strays  *charset.CodePage // for the bytes in UTF-8 that aren't; made when one comes

	partial   []byte // the start of a UTF-8 character
	partialAt int64
}

func newDecoder(config Config) decoder {
	switch e := config.encoding(); e {
	case AutoEncoding, UTF8, UTF16LE, UTF16BE:
		return decoder{unicode: true}
	default:
		return decoder{page: charset.LoadCodePage(string(e))}
	}
}

// selectUTF8 makes ESC % G and ESC % @ (ISO 2022), with which a stream in any
// encoding can carry a stretch of UTF-8.
func selectUTF8(on bool) action { return always(func(p *Printer) { p.setUTF8(on) }) }

func (p *Printer) setUTF8(on bool) {
	p.UTF8, p.intake.NoC1 = on, on || p.intake.encoding != DEC
}

func (p *Printer) printByte(c byte) {
	switch d := &p.decoder; {
	case c < 0x80:
		p.printFromSet(c)
	case d.unicode || p.UTF8:
		p.addUTF8(c)
	case d.page != nil:
		p.printCode(c, d.page.Rune(c), charset.ASCII)
	default:
		p.printFromSet(c)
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

func (p *Printer) addUTF8(c byte) {
	d := &p.decoder
	if len(d.partial) > 0 && utf8.RuneStart(c) {
		p.flushPartial()
	}
	if len(d.partial) == 0 {
		d.partialAt = p.at
	}
	if d.partial = append(d.partial, c); !utf8.FullRune(d.partial) {
		return
	}
	r, size := utf8.DecodeRune(d.partial)
	if size == 1 {
		p.flushPartial()
		return
	}
	at := p.at
	d.partial, p.at = d.partial[:0], d.partialAt
	p.printUnicode(r)
	p.at = at
}

// flushPartial prints bytes that turned out not to be UTF-8. Such strays are
// nearly always Windows-1252.
func (p *Printer) flushPartial() {
	d := &p.decoder
	if d.strays == nil {
		d.strays = charset.LoadCodePage("cp1252")
	}
	at := p.at
	for i, c := range d.partial {
		p.at = d.partialAt + int64(i)
		switch {
		case p.intake.encoding != AutoEncoding:
			p.warn(badEncoding, 1, "")
			p.printRune(d.strays.Rune(c), charset.ASCII)
		case c < 0xA0:
			p.printCode(c, d.strays.Rune(c), charset.ASCII)
		default:
			p.printFromSet(c)
		}
	}
	d.partial, p.at = d.partial[:0], at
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
	if !p.feed.composeLast(p.x, mark) {
		p.x -= p.Pitch
		p.printRune(mark, charset.ASCII)
	}
}
