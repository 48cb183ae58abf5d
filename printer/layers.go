package printer

import (
	"github.com/fanfold-printer/fanfold/paper"
)

// A markKind is a mark's place in the order of drawing within a layer.
type markKind uint8

const (
	pathMark markKind = iota
	imageMark
	textMark
)

// order gives a sheet's marks their layers. On single sheets a later mark covers
// an earlier one. That needs a new layer only where the two may differ in colour.
type order struct {
	layer   int
	highest markKind // in this layer
	colored bool
}

func (f *Feeder) layerFor(kind markKind, inks ...paper.Color) int {
	if !f.cut {
		return 0
	}
	colored := len(inks) > 1 || inks[0] != paper.Color{}
	if kind < f.highest && (colored || f.colored) {
		f.order = order{layer: f.layer + 1}
	}
	f.highest, f.colored = max(f.highest, kind), f.colored || colored
	return f.layer
}

// AddRun puts a run on the sheet as it is, wherever the head stands.
func (f *Feeder) AddRun(r paper.Run) {
	if f.countMarks(len(r.Text)); f.keeps(runSize + int64(len(r.Text))*charSize) {
		r.Layer = f.layerFor(textMark, r.Color)
		f.placed = append(f.placed, r)
	}
}

// pointsPerMark is how many of a path's points count as one mark.
const pointsPerMark = 8

// AddPath puts a path on the sheet.
func (f *Feeder) AddPath(p paper.Path) {
	if f.keepsPath(&p) {
		p.Layer = f.layerFor(pathMark, p.Color)
		f.paths = append(f.paths, p)
	}
}

func (f *Feeder) keepsPath(p *paper.Path) bool {
	points := 0
	for _, line := range p.Lines {
		points += 1 + len(line)
	}
	f.countMarks(1 + points/pointsPerMark)
	return f.keeps(runSize + int64(points)*pointSize)
}

// keeps reports whether to keep a mark of so many bytes. If not, the sheet is only noted as printed on.
func (f *Feeder) keeps(size int64) bool {
	if f.err == nil && !f.hold(size) {
		f.noteLine(0)
	}
	return f.err == nil && f.sink != nil
}
