package layout

import (
	"github.com/fanfold-printer/fanfold/paper"
)

// ruled is the styles that draw a line along a run.
const ruled = paper.Underline | paper.DoubleUnderline | paper.Overline | paper.Strike

// AppendRules appends the lines that run along r, under its spaces too: the
// underlines, the overline and the strike. A single underline is where the ninth
// wire prints.
func AppendRules(rules []paper.Rect, r *paper.Run) []paper.Rect {
	if r.Style&ruled == 0 || r.Type != nil && r.Type.Angle != 0 {
		return rules
	}
	const tenth = paper.Point / 10
	width := r.Width()
	add := func(top, thickness paper.Length) {
		if r.Type != nil && top < 70 { // a line through or over the letters goes with their size
			top = 70 - (70-top)*r.Type.Size/(21*paper.Point/2)
		}
		rules = append(rules, paper.Rect{X: r.X, Y: r.Y + top*tenth, Width: width, Height: thickness * tenth})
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

// OnlyText reports whether runs have no rules, and none hangs over from the sheet before.
func OnlyText(runs []paper.Run) bool {
	for i := range runs {
		if runs[i].Style&ruled != 0 || runs[i].Spill {
			return false
		}
	}
	return true
}
