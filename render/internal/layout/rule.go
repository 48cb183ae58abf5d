package layout

import (
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/paper"
)

// ruled is the styles that draw a line along a run.
const ruled = paper.Underline | paper.DoubleUnderline | paper.Overline | paper.Strike

// AppendRules appends the lines that run along r, under its spaces too: the
// underlines, the overline and the strike. A single underline is where the ninth
// wire prints.
func AppendRules(rules []Rect, r *paper.Run) []Rect {
	if r.Style&ruled == 0 {
		return rules
	}
	const tenth = paper.Point / 10
	width := r.Pitch * paper.Length(utf8.RuneCountInString(r.Text))
	add := func(top, thickness paper.Length) {
		rules = append(rules, Rect{r.X, r.Y + top*tenth, width, thickness * tenth})
	}
	switch {
	case r.Style&paper.DoubleUnderline != 0 && r.Spacing > paper.CharacterHeight:
		add(82, 5)
		add(93, 5)
	case r.Style&paper.DoubleUnderline != 0:
		add(79, 3)
		add(87, 3)
	case r.Style&paper.Underline != 0:
		add(82, 8)
	}
	if r.Style&paper.Overline != 0 {
		add(0, 5)
	}
	switch {
	case r.Style&paper.Strike == 0:
	case r.Style&paper.Superscript != 0:
		add(20, 5)
	case r.Style&paper.Subscript != 0:
		add(65, 5)
	default:
		add(40, 8)
	}
	return rules
}
