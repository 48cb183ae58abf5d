package printer

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/paper"
)

// A cell is one character on the line that is being merged.
type cell struct {
	Look
	x    paper.Length
	r    rune
	char *paper.Char // nil on a fixed pitch

	// depth is 0 for the line's text, and counts up for other characters that
	// were printed in the same place.
	depth int

	// For an underscore with no character: it shares its place with a space, or
	// with a second underscore.
	onSpace, twice bool

	// inGap says that another character shares its place with a space.
	inGap bool
}

func (c *cell) width() paper.Length {
	if c.char != nil {
		return c.char.Advance
	}
	return c.Pitch
}

// maxCompared bounds the search for a character's twin in one place.
const maxCompared = 16

// mergeLine reads overstrikes as programs such as nroff and RUNOFF mean them: a
// character struck twice is bold, and one with an underscore is underlined. Each
// word then stands in the text once. An accent joins its letter. Other overprints
// stay, as further runs that aren't text.
func (m *marks) mergeLine() {
	first := m.runs[m.lineStart]
	var cells []cell
	for _, r := range m.runs[m.lineStart:] {
		x := r.x
		for i, c := range []rune(string(m.text[r.from:r.to])) {
			next := cell{Look: r.Look, x: x, r: c}
			if r.chars != nil {
				next.char = &r.chars[i]
			}
			cells, x = append(cells, next), x+next.width()
		}
	}
	m.runs, m.text, m.count = m.runs[:m.lineStart], m.text[:first.from], m.count-int64(len(cells))

	slices.SortStableFunc(cells, comparePlaces)
	merged := make([]cell, 0, len(cells))
	for len(cells) > 0 {
		n := 1
		for n < len(cells) && comparePlaces(cells[0], cells[n]) == 0 {
			n++
		}
		merged, cells = mergePlace(merged, cells[:n]), cells[n:]
	}
	merged = settlePlaces(merged)
	slices.SortStableFunc(merged, func(a, b cell) int { return cmp.Compare(a.depth, b.depth) })
	joinUnderlines(merged)

	before := m.count
	for _, c := range merged {
		m.addCell(c, first.y, first.layer)
	}
	m.mergeAt = m.count + max(mergeEvery, m.count-before)
}

func comparePlaces(a, b cell) int {
	return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.Pitch, b.Pitch))
}

// mergePlace appends what the characters in one place come to.
func mergePlace(merged, place []cell) []cell {
	start := len(merged)
	var lines paper.Style
	var underscore *cell
	spaces, underscores := 0, 0
	for i, c := range place {
		lines |= c.Style & Lining
		switch c.r {
		case ' ':
			spaces++
		case '_':
			underscore = &place[i]
			underscores++
		default:
			have := merged[start:min(len(merged), start+maxCompared)]
			if twin := slices.IndexFunc(have, func(o cell) bool { return o.r == c.r }); twin >= 0 {
				have[twin].Style |= paper.Bold
			} else {
				c.depth = len(merged) - start
				merged = append(merged, c)
			}
		}
	}
	switch {
	case len(merged) > start:
		merged[start].inGap = spaces > 0
		if underscores > 0 && lines&underlines == 0 {
			lines |= paper.Underline
		}
	case underscores > 0:
		underscore.onSpace, underscore.twice = spaces > 0, underscores > 1
		merged = append(merged, *underscore)
	default:
		merged = append(merged, place[0])
	}
	merged[start].Style |= lines
	return merged
}

// accents are the characters that stand for an accent when struck over a letter, and their combining marks.
var accents = map[rune]rune{
	'`': 0x300, '\'': 0x301, '´': 0x301, '^': 0x302, '~': 0x303, '¯': 0x304, '˘': 0x306, '˙': 0x307,
	'"': 0x308, '¨': 0x308, '°': 0x30A, '˝': 0x30B, 'ˇ': 0x30C, ',': 0x327, '¸': 0x327, '˛': 0x328,
}

// settlePlaces decides what is the text wherever different characters share a
// place: a letter with its accent, or else the first letter or digit.
func settlePlaces(cells []cell) []cell {
	var places [][]cell
	for rest := cells; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].depth > 0 {
			n++
		}
		places, rest = append(places, rest[:n]), rest[n:]
	}
	strikes := map[rune]bool{} // what lies over a letter that can't have it is striking the words out
	for _, place := range places {
		if i := slices.IndexFunc(place, func(c cell) bool { return unicode.IsLetter(c.r) || unicode.IsDigit(c.r) }); i > 0 {
			place[i].Style, place[0].Style = place[i].Style|place[0].Style&Lining, place[0].Style&^Lining
			place[0], place[i] = place[i], place[0]
			place[0].depth, place[i].depth = 0, i
		}
		for _, over := range place[1:] {
			if _, ok := charset.Compose(place[0].r, accents[over.r]); !ok && unicode.IsLetter(place[0].r) {
				strikes[over.r] = true
			}
		}
	}
	settled := cells[:0]
	for _, place := range places {
		if len(place) == 1 && place[0].inGap && strikes[place[0].r] && !unicode.IsLetter(place[0].r) {
			place[0].depth = 1
		}
		settled = append(settled, place[0])
		letter := &settled[len(settled)-1]
		for _, over := range place[1:] {
			if accented, ok := charset.Compose(letter.r, accents[over.r]); ok && !strikes[over.r] {
				letter.r = accented
			} else {
				settled = append(settled, over)
			}
		}
	}
	return settled
}

// joinUnderlines settles the underscores that fell on no letter. Beside an
// underlined character they go on with its line; elsewhere they are text.
func joinUnderlines(cells []cell) {
	join := func(c, beside *cell) {
		touches := c.x == beside.x+beside.width() || beside.x == c.x+c.width()
		if (c.onSpace || c.twice) && touches && beside.Style&paper.Underline != 0 {
			if c.Style |= paper.Underline; c.onSpace {
				c.r = ' '
			}
			c.onSpace, c.twice = false, false
		}
	}
	for i := 1; i < len(cells); i++ {
		join(&cells[i], &cells[i-1])
	}
	for i := len(cells) - 2; i >= 0; i-- {
		join(&cells[i], &cells[i+1])
	}
	for i := range cells {
		if cells[i].twice {
			cells[i].Style |= paper.Bold
		}
	}
}

func (m *marks) addCell(c cell, y paper.Length, layer int) {
	last := m.lastRun(c.x)
	plainSpace := c.r == ' ' && c.Style&Lining == 0 && (c.char == nil || c.char.Glyph == nil)
	if plainSpace && last != nil && last.Style&Lining == 0 {
		c.Style = last.Style // so that bold words stay one run
	}
	if last == nil || last.Look != c.Look || last.overprint != (c.depth > 0) || (last.chars == nil) != (c.char == nil) {
		if plainSpace {
			return
		}
		m.runs = append(m.runs, run{Look: c.Look, x: c.x, y: y, from: len(m.text), layer: layer, overprint: c.depth > 0})
		last = &m.runs[len(m.runs)-1]
	}
	if last.width += c.width(); c.char != nil {
		last.chars = append(last.chars, *c.char)
	}
	m.text = utf8.AppendRune(m.text, c.r)
	last.cells, last.to = last.cells+1, len(m.text)
	m.count++
}
