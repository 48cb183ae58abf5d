package fonts

import (
	"sync"
	"unicode"

	"golang.org/x/image/font/sfnt"
)

// ErrorCharacter is the reversed question mark that the printer prints in place
// of a character that it can't.
const ErrorCharacter = '⸮'

// Spacing says how far down a line-drawing or block character must reach.
type Spacing uint8

// The line spacings at which characters join.
const (
	SixLines   Spacing = iota // 6 lines an inch; use it for wider spacings too
	EightLines                // 8 lines an inch; use it for closer spacings too
)

// Pick returns the face and the rune to draw when r is wanted in f. The dot faces
// and the clean ones fall back on each other, in the same weight. If no face has
// r, Pick returns [ErrorCharacter] and false.
func (f Face) Pick(r rune, spacing Spacing) (face Face, drawn rune, ok bool) {
	if isASCII(r) && f <= CleanBold {
		return f, r, true
	}
	clean := f.plain() == Clean
	if Joins(r) {
		switch {
		case clean && spacing == EightLines:
			return rulesClose + f.weight(), r, true
		case clean:
			return rules + f.weight(), r, true
		case spacing == EightLines:
			return draftClose + f.weight(), r, true
		}
	}
	for _, face := range [...]Face{f, Draft + f.weight(), Clean + f.weight()} {
		if face.Has(r) {
			return face, r, true
		}
	}
	if f.plain() != Enhanced {
		f = Draft + f.weight()
	}
	return f, ErrorCharacter, false
}

// Joins reports whether r is a line, a block or a piece of a large sign, whose
// glyph is a whole line tall and meets those beside, above or below it.
func Joins(r rune) bool { return !isASCII(r) && rules.Has(r) }

func isASCII(r rune) bool { return ' ' <= r && r <= '~' }

// Has reports whether the face itself has a glyph for r.
func (f Face) Has(r rune) bool {
	// Go Mono maps NUL and CR to blanks, which would hide them.
	if r < 0 || r > 0xFFFF || unicode.IsControl(r) {
		return false
	}
	p := &parsed[f]
	p.once.Do(func() { p.font = must(sfnt.Parse(f.TrueType())) })
	glyph, err := p.font.GlyphIndex(nil, r)
	return err == nil && glyph != 0
}

// parsed holds each face's font, from when it is first asked for a rune.
var parsed [faceCount]struct {
	once sync.Once
	font *sfnt.Font
}
