package pdf

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/glyph"
)

// A typesetter turns runs into text operators, and keeps the fonts that they use.
type typesetter struct {
	look    render.Look
	missing func(rune)

	codes   codebook
	fonts   []*font // in order of first use
	fontFor map[fontKey]*font

	// The state of the text being set.
	ops     []byte
	font    *font
	ink     paper.Color
	x, y    milli        // where the last run began
	leading milli        // the last step down from one line to the next
	line    paper.Length // the Y of the last run
	pen     paper.Length // and where it ended
}

func newTypesetter(look render.Look, missing func(rune)) *typesetter {
	return &typesetter{look: look, missing: missing, fontFor: map[fontKey]*font{}}
}

// set appends the operators that show some of a sheet's runs.
func (t *typesetter) set(ops []byte, runs []paper.Run, sheetHeight, pageHeight paper.Length) ([]byte, error) {
	t.ops, t.font, t.ink = ops, nil, paper.Color{}
	t.ops = append(t.ops, "BT\n"...)
	t.x, t.y, t.leading = 0, 0, 0 // as on a new page; no part changes them for the next
	for i := range runs {
		t.setRun(&runs[i], sheetHeight, pageHeight)
		if len(t.fonts) > maxEntries {
			return ops, fmt.Errorf("the job needs more than the %d fonts that PDF/A allows; print it in parts", maxEntries)
		}
	}
	if t.font == nil {
		return ops, nil
	}
	t.setInk(paper.Color{})
	return append(t.ops, "ET"...), nil
}

func (t *typesetter) setRun(r *paper.Run, sheetHeight, pageHeight paper.Length) {
	text, x := strings.TrimRight(r.Text, " "), r.X
	if text == "" {
		return
	}
	key := keyFor(r, t.look, sheetHeight)
	// Some extractors take a wide gap for a new line, so spaces fill it.
	var padding paper.Length
	if t.font != nil && r.Y == t.line && x > t.pen {
		padding = (x - t.pen) / r.Pitch
		x -= padding * r.Pitch
	}
	t.setInk(r.Color)
	t.use(key)
	show := t.moveTo(toMilli(x), toMilli(pageHeight-r.Y-key.baseline))

	t.ops = append(t.ops, '(')
	for range padding {
		t.ops = append(t.ops, ' ')
	}
	cells := 0
	for text != "" {
		// Most of any job is bytes that are their own codes in a font that has them.
		n := t.font.readyLength(text)
		t.ops, text, cells = append(t.ops, text[:n]...), text[n:], cells+n
		if text == "" {
			break
		}
		c, size := utf8.DecodeRuneInString(text)
		text, cells = text[size:], cells+1
		code := t.codes.of(c, glyph.LineOf(r))
		if code.missing && t.missing != nil && !r.Spill {
			t.missing(c)
		}
		if key.plane = code.plane; key != t.font.key {
			t.ops, show = append(append(t.ops, ')'), show...), "Tj\n"
			t.use(key)
			t.ops = append(t.ops, '(')
		}
		t.ops = t.font.appendCode(t.ops, code.value)
	}
	t.ops = append(append(t.ops, ')'), show...)
	t.line, t.pen = r.Y, r.X+paper.Length(cells)*r.Pitch
}

// moveTo moves to where a run begins, and returns the operator that shows it.
func (t *typesetter) moveTo(x, y milli) (show string) {
	dx, dy := x-t.x, y-t.y
	t.x, t.y = x, y
	if dx == 0 && dy == -t.leading {
		return "'\n" // steps down by the leading first
	}
	t.ops = dy.append(append(dx.append(t.ops), ' '))
	if dy < 0 {
		t.ops, t.leading = append(t.ops, " TD"...), -dy
	} else {
		t.ops = append(t.ops, " Td"...)
	}
	return "Tj\n"
}

func (t *typesetter) setInk(c paper.Color) {
	if c != t.ink {
		t.ink, t.ops = c, appendColor(t.ops, c)
	}
}

func (t *typesetter) use(key fontKey) {
	if t.font != nil && t.font.key == key {
		return
	}
	if t.font = t.fontFor[key]; t.font == nil {
		t.font = newFont(key, len(t.fonts))
		t.fonts, t.fontFor[key] = append(t.fonts, t.font), t.font
	}
	t.ops = append(t.ops, t.font.selector...)
}

// keyFor returns the key of the font for a run's ASCII characters.
func keyFor(r *paper.Run, look render.Look, sheetHeight paper.Length) fontKey {
	key := fontKey{face: glyph.FaceOf(r, look), mute: r.Spill}
	key.size, key.baseline = measure(r, sheetHeight)
	return key
}

// fontNames returns the entries of the dictionary of fonts, once they are embedded.
func (t *typesetter) fontNames() (entries []byte) {
	for _, f := range t.fonts {
		entries = fmt.Appendf(entries, "/F%d %v", f.number, f.id)
	}
	return entries
}
