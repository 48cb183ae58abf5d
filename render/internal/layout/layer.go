package layout

import (
	"iter"
	"math"

	"github.com/fanfold-printer/fanfold/paper"
)

// Marks are some of a sheet's marks, drawn in the order of these fields.
type Marks struct {
	Paths  []paper.Path
	Images []paper.Image
	Runs   []paper.Run
}

// Layers yields the marks of each layer of a sheet, lowest first.
func Layers(s *paper.Sheet) iter.Seq[Marks] {
	return func(yield func(Marks) bool) {
		for rest := (Marks{s.Paths, s.Images, s.Runs}); len(rest.Paths)+len(rest.Images)+len(rest.Runs) > 0; {
			layer := math.MaxInt
			if len(rest.Paths) > 0 {
				layer = rest.Paths[0].Layer
			}
			if len(rest.Images) > 0 {
				layer = min(layer, rest.Images[0].Layer)
			}
			if len(rest.Runs) > 0 {
				layer = min(layer, rest.Runs[0].Layer)
			}
			if !yield(Marks{
				take(&rest.Paths, func(p *paper.Path) bool { return p.Layer <= layer }),
				take(&rest.Images, func(m *paper.Image) bool { return m.Layer <= layer }),
				take(&rest.Runs, func(r *paper.Run) bool { return r.Layer <= layer }),
			}) {
				return
			}
		}
	}
}

// take removes marks from the start of a list while they are wanted, and returns them.
func take[T any](list *[]T, wanted func(*T) bool) (taken []T) {
	n := 0
	for n < len(*list) && wanted(&(*list)[n]) {
		n++
	}
	taken, *list = (*list)[:n], (*list)[n:]
	return taken
}

// Take removes marks in their order, until more returns false, and returns them.
// It is told the bytes that the mark holds, and whether it is an image.
func (m *Marks) Take(more func(bytes int, image bool) bool) (taken Marks) {
	taken.Paths = take(&m.Paths, func(p *paper.Path) bool {
		points := 0
		for _, line := range p.Lines {
			points += len(line)
		}
		return more(16*points, false)
	})
	if len(m.Paths) == 0 {
		taken.Images = take(&m.Images, func(m *paper.Image) bool { return more(len(m.Dots)+len(m.Bits), true) })
	}
	if len(m.Paths)+len(m.Images) == 0 {
		taken.Runs = take(&m.Runs, func(r *paper.Run) bool { return more(len(r.Text), false) })
	}
	return taken
}
