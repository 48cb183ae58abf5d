// Package selftest writes the print stream of the test page: every pitch, line
// spacing, attribute and character set of the LA50, and a picture. It uses only
// the LA50's own commands, so a real one can print it too.
package selftest

import (
	"bytes"
	"fmt"
	"math"

	"github.com/fanfold-printer/fanfold/internal/charset"
)

type page struct{ bytes.Buffer }

func (p *page) line(text string) { p.WriteString(text + "\r\n") }

func (p *page) heading(text string) { p.line("\r\n\x1b[1w\x1b[1m" + text + "\x1b[m") }

// Stream returns the test page.
func Stream() []byte {
	var p page
	p.line("\x1b[1z\x1b(B\r\n\x1b[5w\x1b[1mfanfold self-test\x1b[m")
	p.pitches()
	p.attributes()
	p.sets()
	p.spacings()
	p.picture()
	p.WriteString("\f")
	return p.Bytes()
}

func (p *page) pitches() {
	p.heading("Pitches")
	for _, pitch := range []struct {
		parameter, columns int
		name               string
	}{{5, 40, "5"}, {6, 48, "6"}, {8, 66, "8.25"}, {1, 80, "10"}, {2, 96, "12"}, {4, 132, "16.5"}} {
		text := fmt.Sprintf("%s to the inch ", pitch.name)
		for column := len(text) + 1; column <= pitch.columns; column++ {
			text += fmt.Sprint(column % 10)
		}
		p.line(fmt.Sprintf("\x1b[%dw%s", pitch.parameter, text))
	}
}

func (p *page) attributes() {
	const pangram = "The quick brown fox jumps over the lazy dog."
	p.heading("Attributes")
	p.line("plain\t\t" + pangram)
	p.line("bold\t\t\x1b[1m" + pangram + "\x1b[m")
	p.line("underline\t\x1b[4m" + pangram + "\x1b[m")
	p.line("enhanced\t\x1b[2\"z" + pangram + "\x1b[0\"z")
	p.line("\r\nhalf lines\tH\x1bK2\x1bLO and E = mc\x1bL2\x1bK\t\terror character \x1a")
}

func (p *page) sets() {
	p.heading("Character sets")
	p.WriteString("\x1b[4w")
	for set := charset.ASCII; set <= charset.SpecialGraphics; set++ {
		fmt.Fprintf(p, "%-20v\x1b(%s", set, set.Designator())
		for code := byte('!'); code <= '~'; code++ {
			if set.Rune(code) == charset.Undefined {
				p.WriteByte(' ')
			} else {
				p.WriteByte(code)
			}
		}
		p.line("\x1b(B")
	}
}

func (p *page) spacings() {
	p.heading("Line spacings")
	for i, spacing := range []struct{ parameter, perInch int }{{3, 12}, {2, 8}, {1, 6}, {6, 4}, {5, 3}, {4, 2}} {
		fmt.Fprintf(p, "%*s\x1b[%dz", i*12, "", spacing.parameter)
		p.line(fmt.Sprintf("%d an inch", spacing.perInch))
	}
	p.WriteString("\x1b[1z")
}

// picture draws a damped wave and a ring, which is round when the aspect is 2.
func (p *page) picture() {
	const columns, bands = 1100, 20
	const middle = bands * 6 / 2
	inked := func(x, y float64) bool {
		ring := math.Hypot((x-990)/2, y-middle)
		wave := 55 * math.Exp(-x/400) * math.Sin(x/22)
		return ring < 54 && int(ring)%18 > 8 || x < 850 && (y-middle)*(y-middle-wave) <= 0
	}
	p.heading("Graphics")
	p.WriteString("\x1bPq")
	for band := range bands {
		for x := range columns {
			sixel := byte('?')
			for dot := range 6 {
				if inked(float64(x), float64(band*6+dot)) {
					sixel += 1 << dot
				}
			}
			p.WriteByte(sixel)
		}
		p.WriteByte('-')
	}
	p.WriteString("\x1b\\")
}
