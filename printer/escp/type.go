package escp

import (
	"cmp"

	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/printer/internal/raster"
)

// A typeface is a letter-quality face, by its number in ESC k.
type typeface uint8

const (
	sansSerif  typeface = 1
	romanT     typeface = 10
	sansSerifH typeface = 11
)

const (
	usualSize   = paper.Point * 21 / 2
	draftSize   = paper.Point * 12 // at which the dot faces have their usual height
	maxTypeSize = paper.Point * 144

	scripts = paper.Superscript | paper.Subscript
)

// ribbon has the colours of ESC r.
var ribbon = [...]raster.Ink{
	raster.Black, raster.Magenta, raster.Cyan, raster.Magenta | raster.Cyan,
	raster.Yellow, raster.Yellow | raster.Magenta, raster.Yellow | raster.Cyan,
}

// A setting is what the modes make of each character.
type setting struct {
	look   printer.Look
	key    typeKey
	column paper.Length // the unit of margins and tabs
	added  paper.Length // after each character

	// widthScale turns a proportional width, in 1/360 inch, into a length. It is 0 on a fixed pitch.
	widthScale float64

	// plain says that ASCII stands for itself, on a fixed pitch.
	plain bool
}

type typeKey struct {
	face        paper.Face
	size, width paper.Length
}

// dot is the unit of ESC SP and ESC \.
func (p *interpreter) dot() paper.Length {
	if p.Pins == printer.TwentyFourPins && p.letterQuality() {
		return paper.Inch / 180
	}
	return paper.Inch / 120
}

func (p *interpreter) letterQuality() bool {
	return p.LetterQuality || p.Size > 0 || p.Proportional && p.Pins == printer.TwentyFourPins
}

func (p *interpreter) current() *setting {
	if p.setting == nil {
		p.settle()
	}
	return p.setting
}

func (p *interpreter) settle() {
	s := &p.settled
	*s, p.setting = setting{}, s
	cell := p.settleWidths()
	s.column = cmp.Or(p.Step, cell+s.added)
	s.look = printer.Look{Pitch: s.column, Spacing: p.Spacing.length(), Style: p.Style, Color: p.Ink.Color()}
	if p.DoubleStrike || p.Outlined {
		s.look.Style |= paper.Bold
	}
	s.key = typeKey{face: p.face(), size: draftSize}
	if s.key.face != paper.Dots {
		s.key.size = cmp.Or(p.Size, usualSize)
	}
	if p.Tall && p.Size == 0 {
		s.key.size *= 2
	}
	if s.widthScale == 0 && cell != s.column {
		s.key.width = cell
	}
	if s.widthScale > 0 || s.key != (typeKey{paper.Dots, draftSize, 0}) {
		s.look.Type = p.typeFor(s.key)
	}
	s.plain = s.widthScale == 0 && p.Country == 0 && !p.UserSet && !p.LowLetters && p.SetBit == 0 && p.Justify == flushLeft
}

// settleWidths returns the width of a character on a fixed pitch, without the space that is added to it.
func (p *interpreter) settleWidths() paper.Length {
	s, cell, scale := p.setting, p.Pitch, float64(paper.Inch/360)
	switch wide24 := p.Pins == printer.TwentyFourPins; {
	case p.Size > 0:
		scale *= float64(p.Size) / float64(usualSize)
	case p.Proportional:
		if cell = paper.Inch / 10; p.Condensed && wide24 {
			cell, scale = cell/2, scale/2
		}
		if p.Style&scripts != 0 && wide24 {
			scale *= 2. / 3
		}
	case p.Condensed && cell == paper.Inch/10:
		cell = paper.Inch * 7 / 120
	case p.Condensed && cell == paper.Inch/12:
		cell = paper.Inch / 20
	}
	if p.Size == 0 { // scalable type takes neither
		if s.added = paper.Length(p.AddedSpace) * p.dot(); p.Wide || p.WideLine {
			cell, scale, s.added = 2*cell, 2*scale, 2*s.added
		}
	}
	if p.Proportional && p.Step == 0 {
		s.widthScale = scale
	}
	return cell
}

// face keeps a typewriter's letters on a fixed pitch, as Epson's Roman does.
func (p *interpreter) face() paper.Face {
	switch {
	case !p.letterQuality():
		return paper.Dots
	case p.Typeface == sansSerif || p.Typeface == sansSerifH:
		return paper.Sans
	case p.Proportional || p.Typeface == romanT:
		return paper.Serif
	}
	return paper.Mono
}

// typeFor returns one pointer for each type, so that its text joins into runs.
func (p *interpreter) typeFor(key typeKey) *paper.Type {
	const most = 1024
	if p.types[key] == nil {
		if p.types == nil || len(p.types) >= most {
			p.types = map[typeKey]*paper.Type{}
		}
		p.types[key] = &paper.Type{Face: key.face, Size: key.size, Width: key.width}
	}
	return p.types[key]
}

// measure returns how a character is set. On a fixed pitch, a built-in one has no measure of its own.
func (p *interpreter) measure(r rune, more paper.Style, user *glyph) (look printer.Look, char paper.Char) {
	s := p.current()
	look = s.look
	look.Style |= more
	switch {
	case user != nil:
		look.Type, char = p.typeFor(s.key), p.measureGlyph(user)
	case s.widthScale > 0:
		width := p.proportionalWidth(r, look.Style&paper.Italic != 0)
		char.Width = max(1, paper.Length(float64(width)*s.widthScale+0.5))
		char.Advance = char.Width + s.added
	case charset.Wide(r):
		look.Pitch *= 2
	}
	return look, char
}

func (p *interpreter) setStyle(s paper.Style, on bool) {
	if p.Style &^= s; on {
		p.Style |= s
	}
}

func (p *interpreter) setUnderline(on bool) {
	p.setStyle(paper.DoubleUnderline, false)
	p.setStyle(paper.Underline, on)
}

// setScore draws a broken line whole, and a double one single unless it underlines.
func (p *interpreter) setScore(place, kind byte) bool {
	const double = 2
	switch place {
	case 1:
		p.setUnderline(kind != 0 && kind&double == 0)
		p.setStyle(paper.DoubleUnderline, kind&double != 0)
	case 2:
		p.setStyle(paper.Strike, kind != 0)
	case 3:
		p.setStyle(paper.Overline, kind != 0)
	}
	return place >= 1 && place <= 3
}

func (p *interpreter) setScript(below bool) {
	p.setStyle(paper.Superscript, !below)
	p.setStyle(paper.Subscript, below)
}

func (p *interpreter) setOutline(n byte) {
	if p.Outlined = n != 0; p.Outlined {
		p.warn(plainOutline, "")
	}
}

// leaveScalable goes back to type of 10.5 points.
func (p *interpreter) leaveScalable() {
	if p.Size > 0 {
		p.Pitch, p.Proportional = paper.Inch/10, false
	}
	p.Size, p.Step = 0, 0
}

func (p *interpreter) setPitch(pitch paper.Length) {
	p.leaveScalable()
	p.Pitch, p.setting = pitch, nil
}

func (p *interpreter) setProportional(on bool) {
	p.leaveScalable()
	p.Proportional = on
}

func condensed(on bool) action {
	return do(func(p *interpreter) { p.Condensed, p.Step, p.setting = on, 0, nil })
}

func wideLine(on bool) action {
	return do(func(p *interpreter) { p.WideLine, p.Step, p.setting = on, 0, nil })
}

// endWideLine ends the double width of SO.
func (p *interpreter) endWideLine() {
	if p.WideLine {
		p.WideLine, p.setting = false, nil
	}
}

func (p *interpreter) masterSelect(n byte) {
	p.setPitch(paper.Inch / paper.Length(10+n&1*2))
	p.Proportional, p.Condensed, p.DoubleStrike, p.Wide = n&2 != 0, n&4 != 0, n&16 != 0, n&32 != 0
	p.setStyle(paper.Bold, n&8 != 0)
	p.setStyle(paper.Italic, n&64 != 0)
	p.setUnderline(n&128 != 0)
}

// setScalable is ESC X: a pitch in 1/360 inch, or 1 for proportional, and a size in half points. Zero keeps either.
func (p *interpreter) setScalable(args []byte) bool {
	pitch, size := args[0], paper.Length(word(args[1:]))*paper.Point/2
	if pitch > 1 && pitch < 5 || size > maxTypeSize {
		return false
	}
	if size == 10*paper.Point || size == 20*paper.Point { // which the printers set as 10.5 and 21
		size += size / 20
	}
	p.Size, p.Step = cmp.Or(size, p.Size, usualSize), 0
	if pitch > 0 {
		p.Proportional = pitch == 1
	}
	if pitch > 1 {
		p.Pitch = paper.Length(pitch) * paper.Inch / 360
	}
	return true
}

func (p *interpreter) setStep(args []byte) bool {
	step := paper.Length(word(args)) * paper.Inch / 360
	valid := step > 0 && step <= 3*paper.Inch
	if valid {
		p.Step = step
	}
	return valid
}
