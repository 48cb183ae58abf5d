package printer

import (
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/charset"
)

// A Decoder turns the bytes above 0x7F into characters.
type Decoder struct {
	// UTF8 makes it read that, whatever its encoding.
	UTF8 bool

	unicode bool
	page    *charset.CodePage   // nil for Unicode, and for a printer's own sets
	strays  *charset.CodePage   // made when one comes
	double  *charset.DoubleByte // or nil

	partial   []byte // the start of a UTF-8 character
	partialAt int64
	done      []Char
}

// A Char is a character that was decoded.
type Char struct {
	Rune rune
	At   int64 // the offset of its first byte
	Code byte  // its byte, or 0 if it has several

	// Stray says that the byte should have been part of a character, and isn't. Such bytes are
	// nearly always Windows-1252, and Rune is read so.
	Stray bool
}

// NewDecoder returns a decoder for text that has been through a [Framing].
func NewDecoder(e Encoding) Decoder {
	if e == AutoEncoding || e == UTF8 || e.wide() {
		return Decoder{unicode: true}
	}
	if table, euro := charset.EBCDIC(string(e)); table != nil {
		page := charset.LoadCodePage("latin1")
		if euro {
			page['¤'-0x80] = '€'
		}
		return Decoder{page: page}
	}
	return Decoder{page: charset.LoadCodePage(string(e)), double: charset.NewDoubleByte(string(e))}
}

// Decodes reports whether the decoder may be used. If not, the bytes mean what
// the printer's own character sets say.
func (d *Decoder) Decodes() bool { return d.unicode || d.UTF8 || d.page != nil || d.double != nil }

// WantsNext reports whether the next printable byte goes on with a character, even if it is below 0x80.
func (d *Decoder) WantsNext() bool { return d.double != nil && !d.UTF8 && len(d.partial) > 0 }

// Add takes a byte above 0x7F, or one that it wants, and returns the characters that are now complete.
// The result is good until the next call.
func (d *Decoder) Add(c byte, at int64) []Char {
	d.done = d.done[:0]
	if d.double != nil && !d.UTF8 {
		return d.addDouble(c, at)
	}
	if !d.unicode && !d.UTF8 {
		d.done = append(d.done, Char{Rune: d.page.Rune(c), At: at, Code: c})
		return d.done
	}
	if utf8.RuneStart(c) {
		d.addStrays()
	}
	if len(d.partial) == 0 {
		d.partialAt = at
	}
	if d.partial = append(d.partial, c); !utf8.FullRune(d.partial) {
		return d.done
	}
	if r, size := utf8.DecodeRune(d.partial); size > 1 {
		d.done, d.partial = append(d.done, Char{Rune: r, At: d.partialAt}), d.partial[:0]
	}
	d.addStrays()
	return d.done
}

func (d *Decoder) addDouble(c byte, at int64) []Char {
	if len(d.partial) == 0 {
		d.partialAt = at
	}
	d.partial = append(d.partial, c)
	if r, size := d.double.Decode(d.partial); size > 0 && r == utf8.RuneError {
		d.addStrays()
	} else if size > 0 {
		d.done, d.partial = append(d.done, Char{Rune: r, At: d.partialAt}), d.partial[:0]
	}
	return d.done
}

// Partial returns the bytes of a character that has begun.
func (d *Decoder) Partial() []byte { return d.partial }

// Flush returns those bytes as strays. Call it when anything else comes.
func (d *Decoder) Flush() []Char {
	d.done = d.done[:0]
	d.addStrays()
	return d.done
}

func (d *Decoder) addStrays() {
	for i, c := range d.partial {
		if d.strays == nil {
			d.strays = charset.LoadCodePage("cp1252")
		}
		d.done = append(d.done, Char{Rune: d.strays.Rune(c), At: d.partialAt + int64(i), Code: c, Stray: true})
	}
	d.partial = d.partial[:0]
}
