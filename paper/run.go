package paper

import (
	"strings"
	"unicode/utf8"
)

// A Run is characters side by side on one line, in one pitch and style.
type Run struct {
	// X is the left edge of the first cell. Y is its top edge, where the row
	// of the head's top wire begins.
	X, Y Length

	// Pitch is the width of a cell. Each rune of Text fills one cell, whatever
	// its width elsewhere. Characters stretch to the pitch, and keep their height.
	Pitch Length

	// Spacing is the distance to the next line. It doesn't size the characters;
	// it says how far a line-drawing stroke must reach to join the one below.
	Spacing Length

	// Text is valid UTF-8 without control characters. It may hold spaces.
	Text string

	Style Style
	Color Color

	// Spill marks the part of a run that hangs over the perforation from the
	// sheet before, so Y is negative. It is drawn, but it isn't this sheet's text.
	Spill bool

	// Overprint marks characters that were struck over others, which are the text
	// there. They are drawn, but they aren't text.
	Overprint bool

	// Type is nil for the characters of a nine-wire head. Runs may share one.
	Type *Type

	Layer int
}

// Width returns the length of the run along its baseline.
func (r *Run) Width() (width Length) {
	if r.Type == nil || r.Type.Chars == nil {
		return r.Pitch * Length(utf8.RuneCountInString(r.Text))
	}
	for _, c := range r.Type.Chars {
		width += c.Advance
	}
	return width
}

// Style is a set of character attributes, as they print: a printer leaves out
// those that it was asked for but can't honour.
type Style uint16

// The character attributes.
const (
	Bold     Style = 1 << iota
	Enhanced       // 16 dots a cell instead of 8
	Underline
	DoubleUnderline
	Overline
	Strike
	Italic
	Superscript // half height, in the top half of the cell
	Subscript   // half height, in the bottom half of the cell
)

var styleNames = [...]string{
	"bold", "enhanced", "underline", "double-underline", "overline", "strike", "italic", "superscript", "subscript",
}

// String returns the attributes' names with spaces between them, or "plain".
func (s Style) String() string {
	var names []string
	for bit, name := range styleNames {
		if s&(1<<bit) != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "plain"
	}
	return strings.Join(names, " ")
}

// A Color is an ink in sRGB. The zero value is black.
type Color struct{ R, G, B uint8 }
