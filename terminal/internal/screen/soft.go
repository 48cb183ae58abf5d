package screen

import "github.com/fanfold-printer/fanfold/internal/charset"

// The cell of a down-loaded character, in dots.
const (
	GlyphWidth  = 8
	GlyphHeight = 10
)

// SoftSize is the number of characters in a down-loaded set.
const SoftSize = 94

// softBase is where down-loaded characters stand among runes: in a private
// use plane, which no other character set maps to.
const softBase = 0x10FF00

// Glyph is a down-loaded character: a byte a row, its high bit on the left.
type Glyph [GlyphHeight]uint8

// SoftFont is a set of down-loaded characters; nil is one not loaded. Cells
// refer to it, so loading a character again changes those on the screen.
type SoftFont [SoftSize]*Glyph

// SoftRune returns the rune by which a cell refers to character i of the font.
func SoftRune(i int) rune { return softBase + rune(i) }

// Glyph returns the dots of r, or nil unless it is a loaded soft character.
func (f *SoftFont) Glyph(r rune) *Glyph {
	if !IsSoft(r) {
		return nil
	}
	return f[r-softBase]
}

// IsSoft reports whether r is one of SoftRune's.
func IsSoft(r rune) bool { return r >= softBase && r < softBase+SoftSize }

// Approximation returns a Unicode character for r. That is r itself, except for a
// down-loaded character, which becomes the Braille pattern with a dot for each
// eighth of its cell that has any.
func (f *SoftFont) Approximation(r rune) rune {
	if !IsSoft(r) {
		return r
	}
	glyph := f.Glyph(r)
	if glyph == nil {
		return charset.Undefined
	}
	dots := [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}
	pattern := '\u2800'
	for y, bits := range glyph {
		band := dots[y*len(dots)/GlyphHeight]
		if bits&0xf0 != 0 {
			pattern |= band[0]
		}
		if bits&0x0f != 0 {
			pattern |= band[1]
		}
	}
	return pattern
}
