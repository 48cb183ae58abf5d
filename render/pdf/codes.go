package pdf

import (
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/fonts"
	"github.com/fanfold-printer/fanfold/render/internal/glyph"
)

const (
	// A plane is the 256 codes of a font. Its first code is the space, and in plane
	// 0 the rest of ASCII follows. Other characters get the next code that is free.
	firstCode = ' ' + 1
	planeSize = 256 - firstCode
	ascii     = utf8.RuneSelf - firstCode

	// maxMissing is how many characters that no font has keep their identity in the
	// text. It is enough for a job in Chinese; beyond it they become U+FFFD.
	maxMissing = 8192
)

// A code is a character's place in the fonts of every face.
type code struct {
	plane   int
	value   byte
	missing bool
}

// A codebook gives out codes, in order of first use.
type codebook struct {
	fallback func(rune) *fonts.Outline

	// first is how many codes are kept for ASCII: none if the characters have their own widths.
	first int

	codes   map[glyph.Char]code
	chars   []glyph.Char // in the order of their codes, from the end of ASCII
	missing int

	// recent spares most characters a search of the fonts and of the map.
	recent [256]answer
}

type answer struct {
	r    rune
	line glyph.Line
	code code // whose value is never zero
}

func (b *codebook) of(r rune, line glyph.Line) code {
	if ' ' <= r && r <= '~' {
		return code{value: byte(r)}
	}
	a := &b.recent[byte(r)]
	if a.r != r || a.line != line || a.code.value == 0 {
		*a = answer{r, line, b.find(line.Char(r))}
	}
	return a.code
}

func (b *codebook) find(key glyph.Char) code {
	if c, ok := b.codes[key]; ok {
		return c
	}
	char, missing := key, false
	if char.Glyph == nil {
		char.From, missing = glyph.Find(char.Rune, b.fallback)
	}
	if missing && b.missing >= maxMissing && char.Rune != utf8.RuneError {
		key.Rune = utf8.RuneError
		c := b.find(key)
		c.missing = true
		return c
	}
	if missing {
		b.missing++
	}
	if b.codes == nil {
		b.codes = map[glyph.Char]code{}
	}
	n := b.first + len(b.chars)
	c := code{plane: n / planeSize, value: byte(firstCode + n%planeSize), missing: missing}
	b.codes[key], b.chars = c, append(b.chars, char)
	return c
}

// char returns the character that has a code.
func (b *codebook) char(plane, value int) glyph.Char {
	n := plane*planeSize + value - firstCode
	if value == ' ' || n < b.first {
		return glyph.Char{Rune: rune(value)}
	}
	return b.chars[n-b.first]
}
