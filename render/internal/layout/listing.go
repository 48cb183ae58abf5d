package layout

import (
	"math"
	"slices"

	"github.com/fanfold-printer/fanfold/internal/bidi"
	"github.com/fanfold-printer/fanfold/paper"
)

const (
	// An office printer can't reach the first quarter inch of a page, or its last third.
	topMargin  = paper.Inch/4 + 2*paper.Point // with room for accents
	footMargin = paper.Inch/3 + paper.Point

	lineHeight = paper.Inch / 6

	// closest is the least to which a listing's lines are closed up. A page that
	// would need more is a label or a ticket, and keeps its lines where they are.
	closest = lineHeight * 4 / 5
)

// addMargins moves a listing's lines down from the top edge, and closes them up
// as far as the job's longest page needs.
func (p *Page) addMargins(buffer []paper.Run) {
	s := *p.Sheet
	onSheet := func(l paper.Length) paper.Length { return paper.Length(math.Ceil(float64(l) / p.Scale)) }
	top, height, spacing := onSheet(topMargin), onSheet(p.Height), lineHeight
	if lowest := s.Extent.Bottom - lineHeight; lowest > 0 {
		const step = paper.Point / 100 // so that a PDF's lines are evenly spaced
		room := height - top - onSheet(footMargin) - paper.CharacterHeight
		spacing = min(room*lineHeight/lowest/step*step, lineHeight)
	}
	if spacing < closest || height < top+onSheet(footMargin)+paper.CharacterHeight {
		return
	}
	s.Height, s.Runs = height, append(buffer[:0], s.Runs...)
	for i := range s.Runs {
		r := &s.Runs[i]
		r.Y, r.Spacing = top+r.Y*spacing/lineHeight, r.Spacing*spacing/lineHeight
	}
	p.Sheet, p.BarsY, p.BarsScale = &s, topMargin, p.Scale*float64(spacing)/float64(lineHeight)
}

func (p *Page) flipHebrew() {
	flips := func(r paper.Run) bool { return bidi.Has(r.Text) && (r.Type == nil || r.Type.Chars == nil) }
	if !slices.ContainsFunc(p.Sheet.Runs, flips) {
		return
	}
	s := *p.Sheet
	p.Sheet, s.Runs = &s, slices.Clone(s.Runs)
	for i, r := range s.Runs {
		if flips(r) {
			s.Runs[i].Text = bidi.Flip(r.Text)
		}
	}
}
