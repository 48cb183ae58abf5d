package table

import (
	"strings"

	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
)

func attributeActions() map[string]compiler {
	return map[string]compiler{
		"style":     style,
		"mark":      mark,
		"field":     field,
		"highlight": highlight,
	}
}

// highlighted is not a cell's attribute. It stands for the machine's highlight.
const highlighted screen.Attr = 1 << 15

// A attrChange is what the words after "style" or "field" do to a set of attributes.
type attrChange struct {
	clear, set, flip screen.Attr
	bits             []screen.Attr // what each bit of <n> stands for, lowest first
	keeps            bool          // the bits say which attributes stay, and add none
}

// attribute returns the attribute of this name.
func (c *call) attribute(name string) screen.Attr {
	word := call{words: []string{name}}
	a := choose(&word, map[string]screen.Attr{
		"none": 0, "bold": screen.Bold, "dim": screen.Dim, "italic": screen.Italic,
		"underline": screen.Underline, "blink": screen.Blink, "reverse": screen.Reverse,
		"invisible": screen.Invisible, "protected": screen.Protected, "highlight": highlighted,
	})
	if word.err != nil {
		c.failf("doesn't know %q, and %w", name, word.err)
	}
	return a
}

// attrChange reads the rest of the words. A bare name replaces the renditions;
// with +, - or ~ it adds, removes or reverses just that one.
func (c *call) attrChange() attrChange {
	switch {
	case c.accept("bits"):
		return c.bits()
	case c.accept("+bits"):
		return attrChange{bits: c.bits().bits}
	case c.accept("&bits"):
		ch := c.bits()
		ch.keeps = true
		return ch
	}
	if len(c.words) == 0 {
		c.failf(`needs attributes, such as "blink", "+reverse" or "none"`)
	}
	var ch attrChange
	for len(c.words) > 0 {
		switch word := c.next(); word[0] {
		case '+':
			ch.set |= c.attribute(word[1:])
		case '-':
			ch.clear |= c.attribute(word[1:])
		case '~':
			ch.flip |= c.attribute(word[1:])
		default:
			ch.clear |= screen.Renditions
			ch.set |= c.attribute(word)
		}
	}
	return ch
}

// bits reads a name for each bit of <n>, or - for one that means nothing.
// Attributes that are not named stay as they are.
func (c *call) bits() attrChange {
	c.need("n")
	var ch attrChange
	for len(c.words) > 0 {
		var a screen.Attr
		if name := c.next(); strings.Trim(name, "-") != "" {
			a = c.attribute(name)
		}
		ch.clear |= a
		ch.bits = append(ch.bits, a)
	}
	return ch
}

func (ch *attrChange) apply(m *machine, to screen.Attr) screen.Attr {
	set := ch.set
	if len(ch.bits) > 0 {
		n := max(m.args.Number("n", 0), 0)
		for i, a := range ch.bits {
			if n>>i&1 != 0 {
				set |= a
			}
		}
	}
	if ch.keeps {
		set &= to
	}
	return (to&^m.resolve(ch.clear) | m.resolve(set)) ^ m.resolve(ch.flip)
}

func (m *machine) resolve(a screen.Attr) screen.Attr {
	if a&highlighted != 0 {
		return a&^highlighted | m.highlight
	}
	return a
}

// style changes the attributes of the characters that follow.
func style(c *call) action {
	ch := c.attrChange()
	return func(m *machine) { m.Screen.Pen.Attr = ch.apply(m, m.Screen.Pen.Attr) }
}

// field writes an attribute that takes a cell. It changes the one in force at
// the cursor, so that such attributes too can add up.
func field(c *call) action {
	ch := c.attrChange()
	return func(m *machine) {
		m.Screen.PutField(ch.apply(m, fieldAtCursor(m.Screen)) | m.Screen.Pen.Attr&screen.Protected)
	}
}

// mark sets an attribute that takes no cell, but stays at its place on the
// line whatever is written there later.
func mark(c *call) action {
	ch := c.attrChange()
	return func(m *machine) { m.Screen.Mark(ch.apply(m, 0)) }
}

func fieldAtCursor(s *screen.Screen) screen.Attr {
	at := s.Cursor()
	for row := at.Row; row >= 0 && (row == at.Row || s.Reach == screen.ToEndOfScreen); row-- {
		cells := s.Line(row)
		if row == at.Row {
			cells = cells[:at.Col]
		}
		for i := len(cells) - 1; i >= 0; i-- {
			if cells[i].IsField() {
				return cells[i].Attr & screen.Renditions
			}
		}
	}
	return 0
}

// highlight is for a terminal with one attribute, whose look the host chooses.
func highlight(c *call) action {
	ch := c.attrChange()
	return func(m *machine) { m.highlight = ch.apply(m, m.highlight) }
}
