package printer

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/paper"
)

// A cell is one character on the line that is being merged.
type cell struct {
	Look
	x paper.Length
	r rune

	// layer is 0 for the line's text, and counts up for other characters that
	// were printed in the same place.
	layer int

	// For an underscore with no character: it shares its place with a space, or
	// with a second underscore.
	onSpace, twice bool
}

// maxCompared bounds the search for a character's twin in one place.
const maxCompared = 16

// mergeLine reads overstrikes as programs such as nroff and RUNOFF mean them: a
// character struck twice is bold, and one with an underscore is underlined. Each
// word then stands in the text once. Other overprints stay, as further runs.
func (m *marks) mergeLine() {
	first := m.runs[m.lineStart]
	var cells []cell
	for _, r := range m.runs[m.lineStart:] {
		x := r.x
		for _, c := range string(m.text[r.from:r.to]) {
			cells = append(cells, cell{Look: r.Look, x: x, r: c})
			x += r.Pitch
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
	slices.SortStableFunc(merged, func(a, b cell) int { return cmp.Compare(a.layer, b.layer) })
	joinUnderlines(merged)

	before := m.count
	for _, c := range merged {
		m.addCell(c, first.y)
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
				c.layer = len(merged) - start
				merged = append(merged, c)
			}
		}
	}
	switch {
	case len(merged) > start:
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

// joinUnderlines settles the underscores that fell on no letter. Beside an
// underlined character they go on with its line; elsewhere they are text.
func joinUnderlines(cells []cell) {
	join := func(c, beside *cell) {
		touches := c.x == beside.x+beside.Pitch || beside.x == c.x+c.Pitch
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

func (m *marks) addCell(c cell, y paper.Length) {
	last := m.lastRun(c.x)
	plainSpace := c.r == ' ' && c.Style&Lining == 0
	if plainSpace && last != nil && last.Style&Lining == 0 {
		c.Style = last.Style // so that bold words stay one run
	}
	if last == nil || last.Look != c.Look {
		if plainSpace {
			return
		}
		m.runs = append(m.runs, run{Look: c.Look, x: c.x, y: y, from: len(m.text)})
		last = &m.runs[len(m.runs)-1]
	}
	m.text = utf8.AppendRune(m.text, c.r)
	last.cells, last.to = last.cells+1, len(m.text)
	m.count++
}
