package table

import (
	"cmp"
	"strings"
	"sync"
	"unicode"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/terminal/internal/profile"
	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
)

func characterActions() map[string]compiler {
	return map[string]compiler{
		"bits":     dataBits,
		"glyphs":   glyphs,
		"graphics": graphics,
		"glyph":    glyph,
		"message":  message,
	}
}

// ascii has spaces for the controls, so that no table can put one on the screen.
var ascii = sync.OnceValue(func() *screen.Half {
	var half screen.Half
	for code := range half {
		half[code] = ' '
		if code > ' ' && code < ansi.DEL {
			half[code] = rune(code)
		}
	}
	return &half
})

// write puts text on the screen.
func (m *machine) write(text []byte) {
	lower, pen := m.shownLower(), m.Screen.Pen
	m.Screen.Pen = m.pen()
	m.Screen.PutText(text, lower, cmp.Or(m.upper, lower))
	m.Screen.Pen = pen
}

func (m *machine) shownLower() *screen.Half {
	if m.graphics {
		return m.glyphs
	}
	return m.lower
}

func dataBits(c *call) action {
	mask := choose(c, map[string]byte{"7": 0x7F, "8": 0xFF})
	return func(m *machine) { m.mask = mask }
}

// glyphs reads two strings: some codes, and what they show as in graphics.
func glyphs(c *call) action {
	codes, _ := profile.Unquote(c.next())
	shown, _ := profile.Unquote(c.next())
	runes, half := []rune(shown), *ascii()
	if len(codes) == 0 || len(codes) != len(runes) {
		c.failf(`needs two strings of the same length, such as "qx" "─│"`)
		return nil
	}
	for i, r := range runes {
		if codes[i] > unicode.MaxASCII || !unicode.IsGraphic(r) {
			c.failf("needs ASCII codes in its first string, and visible characters in its second")
			return nil
		}
		half[codes[i]] = r
	}
	return func(m *machine) { m.glyphs = &half }
}

func graphics(c *call) action {
	on := c.onOrOff()
	return func(m *machine) { m.graphics = on }
}

// glyph writes one graphic character, whether graphics are on or not.
func glyph(c *call) action {
	c.need("n")
	return func(m *machine) {
		graphics := m.graphics
		m.graphics = true
		m.write([]byte{byte(m.args.Number("n", 0) & 0x7F)})
		m.graphics = graphics
	}
}

// message sets the status line to <text>, or with none, clears it.
func message(*call) action {
	return func(m *machine) { m.Screen.Message = m.plainText(m.args.Text("text")) }
}

// plainText leaves out controls, and takes each ESC for a sequence of two
// bytes, or for a control sequence, that sets an attribute.
func (m *machine) plainText(text []byte) string {
	var out strings.Builder
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c&m.mask == ansi.ESC:
			i += escapeLength(text[i+1:])
		case c > ansi.DEL && m.upper != nil:
			out.WriteRune(m.upper[c&0x7F])
		case m.isText(c):
			out.WriteRune(m.lower[c&0x7F])
		}
	}
	return out.String()
}

func escapeLength(after []byte) int {
	n := 1
	if len(after) > 0 && after[0] == '[' {
		for n < len(after) && after[n] < '@' {
			n++
		}
		n++
	}
	return n
}
