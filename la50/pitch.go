package la50

import (
	"cmp"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/paper"
)

const (
	decipoint  = paper.Point / 10
	centipoint = paper.Point / 100
	pixel      = paper.Inch / 300 // the LN03's

	// The least and the most that a column or a line may measure.
	minAdvance = paper.Inch / 72
	maxAdvance = 2 * paper.Inch

	condensed = paper.Inch * 2 / 33 // 16.5 characters an inch
)

// A size is the distance that a parameter selects.
type size struct {
	length paper.Length
	later  bool
}

// pitches are the parameters of DECSHORP.
var pitches = [...]size{
	0:  {paper.Inch / 10, onLA50},
	1:  {paper.Inch / 10, onLA50},
	2:  {paper.Inch / 12, onLA50},
	3:  {paper.Inch * 5 / 66, later}, // 13.2 characters an inch
	4:  {condensed, onLA50},
	5:  {paper.Inch / 5, onLA50},
	6:  {paper.Inch / 6, onLA50},
	7:  {paper.Inch * 5 / 33, later}, // 6.6
	8:  {2 * condensed, onLA50},      // 8.25
	9:  {paper.Inch / 15, later},
	11: {420 * centipoint, later}, // 17.1
	12: {840 * centipoint, later}, // 8.55
	13: {paper.Inch / 18, later},
	14: {paper.Inch / 9, later},
	15: {paper.Inch / 10, later},
}

// A centimetre is not a whole number of units; this is within 0.0004% of one.
const centimetre = paper.Inch * 100 / 254

// spacings are the parameters of DECVERP.
var spacings = [...]size{
	0: {paper.Inch / 6, onLA50}, 1: {paper.Inch / 6, onLA50}, 2: {paper.Inch / 8, onLA50}, 3: {paper.Inch / 12, onLA50},
	4: {paper.Inch / 2, onLA50}, 5: {paper.Inch / 3, onLA50}, 6: {paper.Inch / 4, onLA50},
	10: {paper.Inch / 6, later}, 11: {paper.Inch / 6, later}, 12: {paper.Inch / 8, later}, 13: {paper.Inch / 12, later},
	14: {paper.Inch / 2, later}, 15: {paper.Inch / 3, later}, 16: {paper.Inch / 4, later},
	21: {centimetre / 4, later}, 22: {centimetre / 2, later}, 23: {centimetre, later},
	31: {centimetre / 4, later}, 32: {centimetre / 2, later}, 33: {centimetre, later},
}

func (p *Printer) sizeFor(s *ansi.Sequence, table []size) (paper.Length, bool) {
	n := s.Param(0, 0)
	if n >= len(table) || table[n].later && !p.auto() {
		return 0, false
	}
	return table[n].length, table[n].length != 0
}

// selectPitch handles DECSHORP (LA50 5.2.2), which on later printers also
// clears the side margins.
func (p *Printer) selectPitch(s *ansi.Sequence) bool {
	pitch, ok := p.sizeFor(s, pitches[:])
	if ok {
		p.Left, p.Right = 0, 0
		p.setPitch(pitch)
	}
	return ok
}

// setPitch moves the head right to the new grid, so a change in mid-line can
// leave a gap but never overprints. Tab stops keep their columns.
func (p *Printer) setPitch(pitch paper.Length) {
	p.Tabs.rescale(p.Pitch, pitch)
	p.x, p.Pitch = min(roundUp(p.x, pitch), widestLine), pitch
}

// selectSpacing handles DECVERP (LA50 5.2.3). The paper doesn't move, so the
// active line may lie between two lines of the new grid, and stays so.
func (p *Printer) selectSpacing(s *ansi.Sequence) bool {
	spacing, ok := p.sizeFor(s, spacings[:])
	if ok {
		p.setSpacing(spacing)
	}
	return ok
}

func (p *Printer) setSpacing(spacing paper.Length) {
	p.LineTabs.rescale(p.Spacing, spacing)
	p.Spacing = spacing
}

// selectIncrements handles SPI (ECMA-48 8.3.132): line spacing and pitch in
// size units. Zero gives back the font's own.
func (p *Printer) selectIncrements(s *ansi.Sequence) bool {
	def := powerUp(p.config)
	advance := func(i int, def paper.Length) paper.Length {
		return clamp(cmp.Or(paper.Length(s.Param(i, 0))*p.unit(), def), minAdvance, maxAdvance)
	}
	p.setSpacing(advance(0, def.Spacing))
	p.setPitch(advance(1, def.Pitch))
	return true
}

// selectUnit handles SSU (ECMA-48 8.3.139).
func (p *Printer) selectUnit(s *ansi.Sequence) bool {
	switch n, private := s.Param(0, 0), s.Name[0] == '?'; {
	case n == 1 && private:
		p.Unit = centipoint
	case n == 2 && !private:
		p.Unit = decipoint
	case n == 7 && !private:
		p.Unit = pixel
	default:
		return false
	}
	return true
}

func (s *settings) unit() paper.Length { return cmp.Or(s.Unit, decipoint) }

// column and line return what 1 in a parameter measures, across and down.
func (s *settings) column() paper.Length { return s.measure(s.Pitch) }
func (s *settings) line() paper.Length   { return s.measure(s.Spacing) }

func (s *settings) measure(cell paper.Length) paper.Length {
	if s.InUnits {
		return s.unit()
	}
	return cell
}

func roundUp(l, grid paper.Length) paper.Length { return (l + grid - 1) / grid * grid }

func clamp(l, least, most paper.Length) paper.Length { return max(least, min(l, most)) }
