package vt

import (
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
)

const (
	sixelHeight   = 6
	maxDesignator = 3 // two intermediates and a final
)

// fontLoader reads DECDLD's data: the set's designator, then the sixels of
// each character, with "/" between its two bands and ";" before the next.
type fontLoader struct {
	d       *Dialect
	name    []byte
	named   bool
	erase   bool
	index   int // in the font; the space before it is -1
	x, y    int
	glyph   screen.Glyph
	hasDots bool
}

// loadCharacters handles DECDLD. There is one font and one cell size, so only
// the first character's number and the erase control matter.
func loadCharacters(d *Dialect, seq *ansi.Sequence) {
	const onlyThoseLoaded = 1
	d.loader = &fontLoader{d: d, index: seq.Param(1, 0) - 1, erase: seq.Param(2, 0) != onlyThoseLoaded}
}

func (l *fontLoader) load(c byte) {
	switch {
	case c < ' ':
	case !l.named:
		l.readName(c)
	case c == ';':
		l.store()
	case c == '/':
		l.x, l.y = 0, min(l.y+sixelHeight, screen.GlyphHeight)
	case c >= '?' && c <= '~' && l.x < screen.GlyphWidth:
		for dy := range min(sixelHeight, screen.GlyphHeight-l.y) {
			l.glyph[l.y+dy] |= (c - '?') >> dy & 1 << (screen.GlyphWidth - 1 - l.x)
		}
		l.x++
		l.hasDots = true
	}
}

func (l *fontLoader) readName(c byte) {
	if len(l.name) < maxDesignator {
		l.name = append(l.name, c)
	}
	if l.named = c >= '0'; !l.named {
		return
	}
	if l.erase || l.d.softName != string(l.name) {
		l.d.Screen.Soft = screen.SoftFont{}
	}
	l.d.softName = string(l.name)
}

func (l *fontLoader) store() {
	if l.index >= 0 && l.index < screen.SoftSize {
		glyph := l.glyph
		l.d.Screen.Soft[l.index] = &glyph
	}
	l.index = min(l.index+1, screen.SoftSize)
	l.x, l.y, l.glyph, l.hasDots = 0, 0, screen.Glyph{}, false
}

func (l *fontLoader) end() {
	if l.hasDots {
		l.store()
	}
}
