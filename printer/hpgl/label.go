package hpgl

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/fanfold-printer/fanfold/fonts"
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/paper"
)

// etx ends a label, unless DT has named another character.
const etx = 3

type labelModes struct {
	Terminator, Symbol byte
	PrintsTerminator   bool

	Size, Direction                 point // a size of zero is the font's own
	RelativeSize, RelativeDirection bool
	Slant                           float64
	Extra                           point // in characters and lines
	Origin                          int

	Fonts     [2]font
	Alternate bool
}

// A font is what SD, AD, CS or CA has asked for. Zero is the default for each.
type font struct {
	Set                        int
	Proportional, Italic, Bold bool
	Pitch, Points              float64
	Typeface                   int
}

func (m *labelModes) font() *font {
	if m.Alternate {
		return &m.Fonts[1]
	}
	return &m.Fonts[0]
}

func (p *plotter) defineFont(n []float64) {
	f := &p.Fonts[strings.IndexByte("SA", p.name[0])]
	if len(n) == 0 {
		*f = font{}
	}
	for ; len(n) >= 2; n = n[2:] {
		switch v := n[1]; n[0] {
		case 1:
			f.Set = int(v)
		case 2:
			f.Proportional = v == 1
		case 3:
			f.Pitch = v
		case 4:
			f.Points = v
		case 5:
			f.Italic = v != 0
		case 6:
			f.Bold = v > 0 && v < 8
		case 7:
			f.Typeface = int(v)
		}
	}
}

// setCharacterSet keeps ASCII for each of HP-GL's sets, and says so where that differs much.
func (p *plotter) setCharacterSet(n []float64) {
	if given(n, 0, 0) > 1 {
		p.warn(notDrawn, p.name.String())
	}
}

func (p *plotter) setTerminator(n []float64) {
	p.Terminator = append(p.text, etx)[0]
	p.PrintsTerminator = p.Terminator > ' ' && (given(n, 0, 1) == 0 || !p.Second && len(n) == 0)
}

func (p *plotter) labelText() []byte {
	if p.PrintsTerminator {
		return append(p.text, p.Terminator)
	}
	return p.text
}

func (p *plotter) setSize(n []float64) {
	switch p.RelativeSize = p.name[1] == 'R'; {
	case len(n) >= 2:
		p.Size = point{n[0], n[1]}
	case p.RelativeSize:
		p.Size = point{0.75, 1.5}
	case p.Second:
		p.Size = point{}
	default:
		p.Size = point{0.187, 0.269}
	}
}

func (p *plotter) setDirection(n []float64) {
	if to := (point{given(n, 0, 1), given(n, 1, 0)}); to == (point{}) {
		p.warn(badParameters, p.name.String())
	} else {
		p.Direction, p.RelativeDirection, p.LineStart = to, p.name[1] == 'R', p.At
	}
}

// A cell is the measure of characters as they are now.
type cell struct {
	width, height float64 // of a capital; the next starts half as wide again, and the next line twice as far down
	along         point
}

const capitalHeight = 0.66 // of the em

func (p *plotter) cell() cell {
	span, f := p.P2.minus(p.P1), p.font()
	size, along := p.Size.times(10*millimetre), p.Direction
	switch {
	case p.Size == point{} && p.Second:
		em := cmp.Or(f.Points, 11.5) / 72 * unitsAnInch
		if size = (point{unitsAnInch / cmp.Or(f.Pitch, 9) / 1.5, em * capitalHeight}); f.Proportional {
			size.X = em / 2
		}
	case p.Size == point{}:
		size = point{span.X * 0.0075, span.Y * 0.015}
	case p.RelativeSize:
		size = point{span.X * p.Size.X / 100, span.Y * p.Size.Y / 100}
	}
	if p.RelativeDirection {
		along = point{along.X * span.X, along.Y * span.Y}
	}
	if along = heading(math.Atan2(along.Y, along.X) * 180 / math.Pi); size.X < 0 && size.Y < 0 {
		along = along.times(-1)
	}
	bounded := func(v float64) float64 { return max(5, math.Abs(near(v, 4*unitsAnInch))) }
	return cell{bounded(size.X), bounded(size.Y), along}
}

// steps returns a move by characters and by lines upward.
func (p *plotter) steps(c cell, characters, lines float64) point {
	return point{characters * 1.5 * c.width * (1 + p.Extra.X), lines * 2 * c.height * (1 + p.Extra.Y)}.turned(c.along)
}

func (p *plotter) moveByCharacters(n []float64) {
	c := p.cell()
	if len(n) < 2 {
		p.At, n = p.LineStart, []float64{0, -1}
	}
	p.At, p.LineStart = p.At.plus(p.steps(c, n[0], n[1])), p.LineStart.plus(p.steps(c, 0, n[1]))
}

func (p *plotter) label(text []byte) {
	for len(text) > 0 && p.feed.Err() == nil {
		n := slices.IndexFunc(text, func(c byte) bool { return c < ' ' || c == ansi.DEL })
		if n < 0 {
			n = len(text)
		}
		switch text[0] {
		case ansi.CR:
			p.At = p.LineStart
		case ansi.LF:
			p.moveByCharacters([]float64{0, -1})
		case ansi.VT:
			p.moveByCharacters([]float64{0, 1})
		case ansi.BS:
			p.moveByCharacters([]float64{-1, 0})
		case ansi.SO, ansi.SI:
			p.Alternate = text[0] == ansi.SO
		default:
			p.write(text[:n], p.Origin)
		}
		text = text[max(n, 1):]
	}
}

// drawSymbol centres SM's character on the pen.
func (p *plotter) drawSymbol() {
	const centred = 5
	if p.Symbol > ' ' && !p.polygon.open {
		p.write([]byte{p.Symbol}, centred)
	}
}

// write draws characters from the pen's place, as LO's origin says. Only a label that starts there moves the pen.
func (p *plotter) write(text []byte, origin int) {
	if len(text) == 0 {
		return
	}
	c := p.cell()
	run := p.set(text, c)
	width, place := float64(run.Width())/float64(paper.Inch)*unitsAnInch, (origin+9)%10%9
	across, up := float64(place/3), float64(place%3)
	shift := point{-across / 2 * (width - c.width/2), -up / 2 * c.height}
	if origin > 10 && origin < 20 {
		shift = shift.plus(point{(1 - across) * c.width / 2, (1 - up) * c.height / 2})
	}
	if run.Type.Chars == nil {
		shift.X -= c.width / 4 // a plotter's character starts its cell, and a font's is centred in it
	}
	start := p.At.plus(shift.turned(c.along))
	if end := start.plus(c.along.times(width)); p.inks() && strings.TrimSpace(run.Text) != "" && p.shows(start, end) {
		at := p.onSheet(start)
		run.X, run.Y, run.Type.Angle = at.X, at.Y-paper.Baseline, math.Mod(math.Atan2(c.along.Y, c.along.X)*180/math.Pi+90*float64(p.turns())+360, 360)
		run.Type.Angle = math.Mod(math.Round(run.Type.Angle*1000)/1000, 360)
		p.flush()
		p.feed.AddRun(run)
	}
	if across == 0 {
		p.At = p.At.plus(c.along.times(width))
	}
}

// shows reports whether a label lies on the largest sheet, and not wholly outside the window.
func (p *plotter) shows(start, end point) bool {
	if !(max(start.length(), end.length()) < farthest) {
		p.warn(tooFar, "")
		return false
	}
	a, b := p.Window[0], p.Window[1]
	return a == b || max(start.X, end.X) >= min(a.X, b.X) && min(start.X, end.X) <= max(a.X, b.X) &&
		max(start.Y, end.Y) >= min(a.Y, b.Y)-unitsAnInch/8 && min(start.Y, end.Y) <= max(a.Y, b.Y)
}

// set returns a run of the characters, at no place yet.
func (p *plotter) set(text []byte, c cell) paper.Run {
	f, spread := p.font(), max(0.1, min(1+p.Extra.X, 2))
	t := &paper.Type{Face: paper.Mono, Size: length(c.height / capitalHeight), Slant: p.Slant}
	run := paper.Run{Text: f.decode(text), Pitch: length(1.5 * c.width * spread), Spacing: length(2 * c.height), Color: p.color(), Type: t}
	if spread > 1 {
		t.Width = length(1.5 * c.width)
	}
	if f.Bold {
		run.Style |= paper.Bold
	}
	if f.Italic {
		run.Style |= paper.Italic
	}
	if !f.Proportional {
		return run
	}
	const times, timesNewRoman = 5, 517
	if t.Face, t.Width = paper.Sans, 0; f.Typeface%4096 == times || f.Typeface%4096 == timesNewRoman {
		t.Face = paper.Serif
	}
	outline := fonts.Family(t.Face-paper.Mono).Outline(f.Bold, f.Italic)
	for _, r := range run.Text {
		width := 2 * c.width * float64(outline.Advance(r)) / fonts.OutlineEm
		t.Chars = append(t.Chars, paper.Char{Advance: length(width * spread), Width: length(width)})
	}
	return run
}

// roman8 is HP's own set, from 0xA0.
const roman8 = " ÀÂÈÊËÎÏ´ˋˆ¨˜ÙÛ₤¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾—¼½ªº«■»±⸮"

func (f *font) decode(text []byte) string {
	if ansi.ASCIILength(text) == len(text) {
		return string(text)
	}
	page := charset.LoadCodePage(map[int]string{14: "latin1", 78: "latin2", 341: "cp437", 405: "cp850", 629: "cp1252"}[f.Set])
	runes := make([]rune, len(text))
	for i, c := range text {
		switch runes[i] = rune(c); {
		case c < 0x80:
		case page != nil:
			runes[i] = page.Rune(c)
		case c >= 0xA0:
			runes[i] = []rune(roman8)[c-0xA0]
		default:
			runes[i] = charset.Undefined
		}
	}
	return string(runes)
}

// userCharacter draws moves on a grid of 6 by 16 to the cell. A value of 99 or more, either way, lowers or lifts the pen.
func (p *plotter) userCharacter(n []float64) {
	const penControl = 99
	c, at, down := p.cell(), p.At, false
	for len(n) > 0 {
		if math.Abs(n[0]) >= penControl {
			down, n = n[0] > 0, n[1:]
			continue
		}
		step := point{n[0] * c.width / 4, given(n, 1, 0) * c.height / 8}
		to := at.plus(point{step.X + p.Slant*step.Y, step.Y}.turned(c.along))
		if down {
			p.stroke(at, to)
		}
		at, n = to, n[min(2, len(n)):]
	}
	p.At = p.At.plus(p.steps(c, 1, 0))
}
