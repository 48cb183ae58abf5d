package la50

import (
	"cmp"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

const widestLine = paper.MaxSide - 2*paper.LeftMargin

// rightMargin returns where a line ends, and what happens there. On letter
// paper that is at 8 inches. ModelMargin comes with the edge of the widest
// sheet, where Auto must wrap at last.
func (p *Printer) rightMargin() (paper.Length, Margin) {
	policy := p.config.Margin
	switch {
	case p.Autowrap.or(policy == Wrap):
		policy = Wrap
	case policy == Truncate || !p.auto():
		policy = Truncate
	default:
		return widestLine, ModelMargin
	}
	return cmp.Or(p.Right, p.PageWidth-2*paper.LeftMargin), policy
}

// backspace handles BS (LA50 table 4-2).
func (p *Printer) backspace() { p.x = max(p.Left, p.x-p.Pitch) }

// toColumn handles HPA (PPL2 chapter 7).
func (p *Printer) toColumn(s *ansi.Sequence) bool {
	p.moveAcross(paper.Length(s.Param(0, 1)-1) * p.column())
	return true
}

// byColumns makes HPR and HPB.
func byColumns(sign paper.Length) action {
	return func(p *Printer, s *ansi.Sequence) bool {
		p.moveAcross(p.x + sign*paper.Length(s.Param(0, 1))*p.column())
		return true
	}
}

// moveAcross goes to x, within the margins. Underlining and its kin run on
// over the distance (PPL2, SGR). Since a few bytes can draw a long rule so, it
// counts against the limit on graphics.
func (p *Printer) moveAcross(x paper.Length) {
	const cellDots = 8 * 9
	right, _ := p.rightMargin()
	x = clamp(x, p.Left, right)
	if p.Style&printer.Lining != 0 {
		p.feed.CountDots(int64(max(0, x-p.x)/p.Pitch) * cellDots)
		for p.x+p.Pitch <= x && p.feed.Err() == nil {
			p.printRune(' ', charset.ASCII)
		}
	}
	p.x = x
}

// selectSideMargins handles DECSLRM. A parameter of 0 leaves its margin as it is.
func (p *Printer) selectSideMargins(s *ansi.Sequence) bool {
	left, right, ok := margins(s, p.column(), p.Left, p.Right, widestLine)
	if ok {
		p.Left, p.Right, p.x = left, right, max(p.x, left)
	}
	return ok
}

// margins reads the first and last position of DECSLRM or DECSTBM.
func margins(s *ansi.Sequence, unit, first, last, most paper.Length) (_, _ paper.Length, ok bool) {
	if n := s.Param(0, 0); n > 0 {
		first = paper.Length(n-1) * unit
	}
	if n := s.Param(1, 0); n > 0 {
		last = min(paper.Length(n)*unit, most)
	}
	return first, last, first+unit <= cmp.Or(last, most)
}

// alignPageWidth handles DECHPWA. Its first parameter says where the paper lies
// on the platen, which doesn't show on the paper.
func (p *Printer) alignPageWidth(s *ansi.Sequence) bool {
	p.Left, p.Right = 0, 0
	if n := s.Param(1, 0); n > 0 {
		p.Right = clamp(paper.Length(n)*paper.Inch/12, paper.Inch/2, widestLine)
	}
	return true
}
