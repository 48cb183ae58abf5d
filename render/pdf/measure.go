package pdf

import (
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render/internal/glyph"
)

// measure returns the font size and the baseline that a run declares. Neither
// changes its look, since the glyphs are drawn to suit. They are for extractors,
// which have nothing else to judge words and lines by:
//
//   - Poppler takes baselines within half a font size for one line, and a gap of
//     more than a font size for the edge of a column. It also joins single letters
//     that are less than 0.4 of a font size apart.
//   - Poppler and MuPDF drop a character whose baseline is off the page, as it
//     would be on a line that hangs over the perforation.
func measure(r *paper.Run, sheetHeight paper.Length) (size, baseline paper.Length) {
	size, baseline = min(2*r.Pitch, max(12*paper.Point, r.Pitch*9/8)), 7*paper.Point
	if r.Spacing < paper.CharacterHeight {
		size, baseline = min(size, 11*paper.Point), 5*paper.Point
	}
	if t := r.Type; t != nil {
		size, baseline = max(t.Size, max(r.Pitch, t.Width)/8), paper.Baseline
	}
	// A glyph's coordinates must stay within 16,384 units, however far it reaches.
	size = max(size, glyph.Depth(r)*em/16_000)
	if room := sheetHeight - r.Y; room <= baseline && (r.Type == nil || r.Type.Angle == 0) {
		baseline = max((room-1)/paper.Point*paper.Point, 0)
	}
	return size, baseline
}
