package fonts

import (
	"bytes"
	"fmt"
	"io"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationmonobold"
	"codeberg.org/go-fonts/liberation/liberationmonobolditalic"
	"codeberg.org/go-fonts/liberation/liberationmonoitalic"
	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansbolditalic"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifbolditalic"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// A Family is one of the built-in scalable typefaces, which are the Liberation fonts.
type Family uint8

// The families. They have the widths of Courier, Arial and Times New Roman.
const (
	Mono Family = iota
	Sans
	Serif
)

// An Outline is a scalable font. It is safe for concurrent use.
type Outline struct {
	name string
	font *sfnt.Font
}

var builtIn [3][4]struct {
	once    sync.Once
	outline *Outline
}

// Outline returns one of the family's fonts.
func (f Family) Outline(bold, italic bool) *Outline {
	style := 0
	if bold {
		style++
	}
	if italic {
		style += 2
	}
	b := &builtIn[f][style]
	b.once.Do(func() {
		files := [3][4][]byte{
			{liberationmonoregular.TTF, liberationmonobold.TTF, liberationmonoitalic.TTF, liberationmonobolditalic.TTF},
			{liberationsansregular.TTF, liberationsansbold.TTF, liberationsansitalic.TTF, liberationsansbolditalic.TTF},
			{liberationserifregular.TTF, liberationserifbold.TTF, liberationserifitalic.TTF, liberationserifbolditalic.TTF},
		}
		b.outline = must(Open(bytes.NewReader(files[f][style])))
	})
	return b.outline
}

// Open reads a TrueType or OpenType font, or the first of a collection. The file
// is read again for each glyph, so it must stay open.
func Open(file io.ReaderAt) (*Outline, error) {
	collection, err := sfnt.ParseCollectionReaderAt(file)
	if err != nil {
		return nil, fmt.Errorf("it is no TrueType or OpenType font (%w)", err)
	}
	first, err := collection.Font(0)
	if err != nil {
		return nil, fmt.Errorf("its font can't be read (%w)", err)
	}
	name, _ := first.Name(nil, sfnt.NameIDFull) // it only names the font to the user
	return &Outline{name, first}, nil
}

// Name returns the font's full name.
func (o *Outline) Name() string { return o.name }

// Has reports whether the font has a glyph for r.
func (o *Outline) Has(r rune) bool {
	glyph, err := o.font.GlyphIndex(nil, r)
	return err == nil && glyph != 0 && !unicode.IsControl(r)
}

// OutlineEm is the size of the em in what an [Outline] returns, counted in the units of [fixed.Int26_6].
const OutlineEm = 2048

// Advance returns the width of r.
func (o *Outline) Advance(r rune) fixed.Int26_6 {
	glyph, _ := o.font.GlyphIndex(nil, r)
	advance, _ := o.font.GlyphAdvance(nil, glyph, OutlineEm, font.HintingNone) // a damaged glyph has none
	return advance
}

// Segments returns the shape of r, with Y growing downward from the baseline. A
// glyph that is damaged, or only a bitmap, gives an error.
func (o *Outline) Segments(r rune) (sfnt.Segments, error) {
	glyph, _ := o.font.GlyphIndex(nil, r)
	return o.font.LoadGlyph(new(sfnt.Buffer), glyph, OutlineEm, nil)
}
