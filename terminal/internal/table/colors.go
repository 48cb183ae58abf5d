package table

import (
	"cmp"
	"strings"

	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
)

func colorActions() map[string]compiler {
	return map[string]compiler{"colors": colors, "vga-style": vgaStyle, "style-list": styleList}
}

// A palette has the colours of normal and of reversed text, as they are seen.
type palette struct{ fg, bg, reverseFg, reverseBg screen.Color }

// colors takes the PC's numbers, in which 1 is blue.
func colors(c *call) action {
	c.need("fg", "bg", "rfg", "rbg")
	return func(m *machine) {
		color := func(name string) screen.Color { return screen.VGA(m.args.Number(name, 0)) }
		m.palette = palette{color("fg"), color("bg"), color("rfg"), color("rbg")}
		s := m.Screen
		s.Pen.Fg, s.Pen.Bg = m.palette.fg, m.palette.bg
		s.Blank.Fg, s.Blank.Bg = m.palette.fg, m.palette.bg
	}
}

// pen returns what text is written with: the screen's pen, with the look of
// protected text and the colours of reversed text.
func (m *machine) pen() screen.Pen {
	pen := m.Screen.Pen
	if pen.Attr = m.withProtectedAttrs(pen.Attr); pen.Attr&screen.Reverse != 0 {
		// A reversed cell's colours are swapped when it is drawn, so store them swapped.
		pen.Fg, pen.Bg = cmp.Or(m.palette.reverseBg, pen.Fg), cmp.Or(m.palette.reverseFg, pen.Bg)
	}
	return pen
}

// vgaStyle takes <n> for the attribute byte of a PC's text screen.
func vgaStyle(c *call) action {
	c.need("n")
	return func(m *machine) {
		const blinks = 0x80
		n, s := m.args.Number("n", 0), m.Screen
		s.Pen = screen.Pen{Fg: screen.VGA(n), Bg: screen.VGA(n >> 4 & 7)}
		if n&blinks != 0 {
			s.Pen.Attr = screen.Blink
		}
		s.Blank.Fg, s.Blank.Bg = s.Pen.Fg, s.Pen.Bg
	}
}

// styleList is for attribute codes whose bits have no meaning of their own.
// <n> indexes its words, wrapping round. Each word is attributes joined by "+".
func styleList(c *call) action {
	c.need("n")
	var styles []screen.Attr
	for first := true; first || len(c.words) > 0; first = false {
		var attrs screen.Attr
		for name := range strings.SplitSeq(c.next(), "+") {
			attrs |= c.attribute(name)
		}
		styles = append(styles, attrs)
	}
	return func(m *machine) {
		pen := &m.Screen.Pen
		pen.Attr = pen.Attr&^screen.Renditions | m.resolve(styles[max(m.args.Number("n", 0), 0)%len(styles)])
	}
}
