package pdf

import (
	"fmt"
	"math"
	"strconv"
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

	codes   codebook // for every fixed pitch
	spaced  map[glyph.Face]*codebook
	fonts   []*font // in order of first use
	fontFor map[fontKey]*font

	// key is that of the run keyed, and keyFont its font once that is known.
	keyed   paper.Run
	key     fontKey
	keyFont *font

	// The state of the text being set.
	ops     []byte
	font    *font
	ink     paper.Color
	x, y    milli        // where the last run began
	leading milli        // the last step down from one line to the next
	line    paper.Length // the Y of the last run
	pen     paper.Length // and where it ended
	listing bool
	turned  bool // the last run was
}

func newTypesetter(o *render.Options) *typesetter {
	return &typesetter{
		look: o.Look, missing: o.Missing, fontFor: map[fontKey]*font{},
		codes: codebook{fallback: o.Fallback, first: ascii}, spaced: map[glyph.Face]*codebook{},
	}
}

// set appends the operators that show some of a sheet's runs.
func (t *typesetter) set(ops []byte, runs []paper.Run, sheet *paper.Sheet, pageHeight paper.Length) ([]byte, error) {
	t.listing = sheet.Extent.Listing
	t.ops, t.font, t.ink = ops, nil, paper.Color{}
	t.ops = append(t.ops, "BT\n"...)
	t.x, t.y, t.leading, t.turned = 0, 0, 0, false // as on a new page; no part changes them for the next
	for i := range runs {
		t.setRun(&runs[i], sheet.Height, pageHeight)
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
	key := t.keyFor(r, sheetHeight)
	// Some extractors take a wide gap for a new line, and drop a listing's indent, so spaces fill them.
	var padding paper.Length
	pen := x
	if t.font != nil && r.Y == t.line {
		pen = t.pen
	} else if t.listing {
		pen = paper.LeftMargin
	}
	turned := r.Type != nil && r.Type.Angle != 0
	if x > pen && key.face.Pitch > 0 && !turned && !key.mute {
		padding = (x - pen) / r.Pitch
		x -= padding * r.Pitch
	}
	t.setInk(r.Color)
	if t.font == nil || t.font != t.keyFont {
		t.use(*key)
		t.keyFont = t.font
	}
	show := "Tj\n"
	if y := pageHeight - r.Y - key.baseline; turned {
		t.turn(toMilli(x), toMilli(y), r.Type.Angle)
	} else {
		show = t.moveTo(toMilli(x), toMilli(y))
	}
	if key.face.Pitch == 0 {
		t.setSpaced(r, text, *key, show)
		return
	}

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
		if code.plane != t.font.key.plane {
			other := *key
			other.plane = code.plane
			t.ops, show = append(append(t.ops, ')'), show...), "Tj\n"
			t.use(other)
			t.ops = append(t.ops, '(')
		}
		t.ops = t.font.appendCode(t.ops, code.value)
	}
	t.ops = append(append(t.ops, ')'), show...)
	t.line, t.pen = r.Y, r.X+paper.Length(cells)*r.Pitch
}

// setSpaced shows characters that have their own widths. Whole font units don't
// add up to those exactly, so it makes up the difference as that grows.
func (t *typesetter) setSpaced(r *paper.Run, text string, key fontKey, show string) {
	const tolerance = 0.02 // points
	if show != "Tj\n" {
		t.ops = append(t.ops, "T*"...)
	}
	t.ops = append(t.ops, "[("...)
	line, widths, ahead := glyph.LineOf(r), r.Type.Chars, 0.0
	t.line, t.pen = r.Y, r.X
	for _, c := range text {
		char, code := line.Char(c), code{plane: t.font.key.plane, value: ' '}
		if char.Char, widths = widths[0], widths[1:]; c != ' ' || char.Glyph != nil {
			code = t.font.codes.find(char)
		}
		if code.missing && t.missing != nil && !r.Spill {
			t.missing(c)
		}
		if key.plane = code.plane; key != t.font.key {
			t.ops = append(t.ops, ")]TJ\n"...)
			t.use(key)
			t.ops = append(t.ops, "[("...)
		}
		for math.Abs(ahead) > max(tolerance, t.font.size/em) {
			back := min(max(t.font.units(ahead), -maxAdvance), maxAdvance)
			t.ops = append(strconv.AppendInt(append(t.ops, ')'), int64(back), 10), '(')
			ahead -= float64(back) * t.font.size / em
		}
		t.ops = t.font.appendCode(t.ops, code.value)
		ahead += float64(t.font.advanceOf(char))*t.font.size/em - char.Advance.Points()
		t.pen += char.Advance
	}
	t.ops = append(t.ops, ")]TJ\n"...)
}

// turn moves to where a run begins that isn't level.
func (t *typesetter) turn(x, y milli, degrees float64) {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	t.ops, t.turned = fmt.Appendf(t.ops, "%.5f %.5f %.5f %.5f %v %v Tm", cos, sin, -sin, cos, x, y), true
}

// moveTo moves to where a run begins, and returns the operator that shows it.
func (t *typesetter) moveTo(x, y milli) (show string) {
	if t.turned {
		t.ops, t.x, t.y, t.turned = append(t.ops, "1 0 0 1 0 0 Tm "...), 0, 0, false
	}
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
		t.font = newFont(key, t.codesOf(key.face), len(t.fonts))
		t.fonts, t.fontFor[key] = append(t.fonts, t.font), t.font
	}
	t.ops = append(t.ops, t.font.selector...)
}

func (t *typesetter) codesOf(face glyph.Face) *codebook {
	if face.Pitch > 0 {
		return &t.codes
	}
	if t.spaced[face] == nil {
		t.spaced[face] = &codebook{fallback: t.codes.fallback}
	}
	return t.spaced[face]
}

// keyFor returns the key of the font for a run's ASCII characters.
func (t *typesetter) keyFor(r *paper.Run, sheetHeight paper.Length) *fontKey {
	// Most runs look like the one before, and making the key takes longer than setting a line.
	last, mute := &t.keyed, r.Spill || r.Overprint
	if r.Pitch != last.Pitch || r.Spacing != last.Spacing || r.Style != last.Style || r.Type != last.Type ||
		mute != t.key.mute || sheetHeight-r.Y <= paper.Baseline {
		*last, t.key = *r, fontKey{face: glyph.FaceOf(r, t.look), mute: mute}
		if t.key.size, t.key.baseline = measure(r, sheetHeight); sheetHeight-r.Y <= paper.Baseline {
			last.Pitch = 0 // its baseline is its own
		}
		t.keyFont = nil
	}
	return &t.key
}

// fontNames returns the entries of the dictionary of fonts, once they are embedded.
func (t *typesetter) fontNames() (entries []byte) {
	for _, f := range t.fonts {
		entries = fmt.Appendf(entries, "/F%d %v", f.number, f.id)
	}
	return entries
}
