package printer

import (
	"slices"

	"github.com/fanfold-printer/fanfold/paper"
)

// wideWidth is that of line-printer paper, 14⅞ inches.
const wideWidth = paper.Inch * 119 / 8

// hasPrint reports whether a sheet has more than the tails of the last one's letters.
func hasPrint(s *paper.Sheet) bool {
	return len(s.Images)+len(s.Paths) > 0 || slices.ContainsFunc(s.Runs, func(r paper.Run) bool { return !r.Spill })
}

// cutAtPerforation takes off the sheet what lies below it, and returns that as
// it falls on the next. A line that straddles the perforation shows on both.
func cutAtPerforation(s *paper.Sheet) (rest paper.Sheet) {
	above := 0 // how many runs lie wholly above it: nearly always all
	for above < len(s.Runs) && s.Runs[above].Y+paper.CharacterHeight <= s.Height {
		above++
	}
	kept := s.Runs[:above]
	for _, r := range s.Runs[above:] {
		if r.Y < s.Height {
			kept = append(kept, r)
		}
		if r.Y+paper.CharacterHeight > s.Height {
			r.Y -= s.Height
			r.Spill = r.Y < 0
			rest.Runs = append(rest.Runs, r)
		}
	}
	s.Runs = kept

	images := s.Images
	s.Images = nil
	for _, m := range images {
		rows := max(0, min(int((s.Height-m.Y)/m.DotHeight), m.Rows))
		for rows < m.Rows && m.Y+m.RowTop(rows+1) <= s.Height { // DotHeight may be rounded up
			rows++
		}
		if m.Y <= 0 {
			rows = max(rows, 1) // a dot taller than the sheet must land somewhere
		}
		above, below := m.Slice(0, rows), m.Slice(rows, m.Rows)
		below.Y = max(0, m.Y+above.Height()-s.Height)
		if above.Rows > 0 {
			s.Images = append(s.Images, above)
		}
		if below.Rows > 0 {
			rest.Images = append(rest.Images, below)
		}
	}
	return rest
}

// fit makes the sheet hold all of its marks. It widens for long lines; and if
// the paper was wound back above the sheet's top, everything moves down.
func fit(s *paper.Sheet) {
	var top, bottom, right paper.Length
	for i := range s.Runs {
		r := &s.Runs[i]
		if !r.Spill {
			top, bottom = min(top, r.Y), max(bottom, r.Y+paper.CharacterHeight)
		}
		if r.Type != nil && !r.Spill { // large type stands on its line, and reaches up
			top = min(top, r.Y+min(0, paper.Baseline+paper.Point-r.Type.Size*2/3))
		}
		if r.Type != nil || r.X+paper.Length(len(r.Text))*r.Pitch+paper.LeftMargin > s.Width { // bytes are quicker to count
			right = max(right, r.X+r.Width()+paper.LeftMargin)
		}
	}
	for i := range s.Images {
		m := &s.Images[i]
		top, bottom = min(top, m.Y), max(bottom, m.Y+m.Height())
		s.Height = max(s.Height, m.Y+m.Height())
		if edge := m.X + m.Width(); edge > s.Width { // a picture may run to the paper's edge
			right = max(right, edge+paper.LeftMargin)
		}
	}
	for i := range s.Paths {
		r := s.Paths[i].Bounds()
		top, bottom, right = min(top, r.Y), max(bottom, r.Y+r.Height), max(right, r.X+r.Width)
		s.Height = max(s.Height, r.Y+r.Height)
	}
	s.Width = widthFor(right, s.Width)
	if top < 0 {
		lower(s, -top)
		s.Height = max(s.Height, bottom-top)
	}
}

// widthFor returns the width of the paper that replaces one which is too narrow.
func widthFor(needed, width paper.Length) paper.Length {
	switch {
	case needed <= width:
		return width
	case needed <= wideWidth:
		return wideWidth
	}
	return min((needed+paper.Inch-1)/paper.Inch*paper.Inch, paper.MaxSide)
}

func lower(s *paper.Sheet, distance paper.Length) {
	s.Runs = slices.DeleteFunc(s.Runs, func(r paper.Run) bool { return r.Spill })
	for i := range s.Runs {
		s.Runs[i].Y += distance
	}
	for i := range s.Images {
		s.Images[i].Y += distance
	}
	for i := range s.Paths {
		s.Paths[i] = s.Paths[i].Moved(0, distance)
	}
}
