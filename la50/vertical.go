package la50

import (
	"cmp"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/paper"
)

const (
	letterWidth   = paper.Inch * 17 / 2
	letterLength  = 11 * paper.Inch
	a4Width       = 21 * centimetre
	a4Length      = 297 * centimetre / 10
	maxPageLength = 21 * paper.Inch
	halfLine      = paper.Inch / 12

	maxRollLines = 255 // the longest move without paging (PPL2, VPR)
)

// formLength returns the length of a sheet. Without paging the paper is a roll,
// which is cut every 11 inches so that it can be read.
func (s *settings) formLength() paper.Length { return cmp.Or(s.PageLength, letterLength) }

func (s *settings) bottomMargin() paper.Length { return cmp.Or(s.Bottom, s.formLength()) }

// loadPaper makes the place where the paper stands the top of a form.
func (p *Printer) loadPaper() {
	p.feed.Load(p.PageWidth, p.formLength())
	p.x, p.y = max(p.x, p.Left), 0
	p.moveDown(p.Top)
}

func (p *Printer) moveDown(distance paper.Length) {
	p.y += distance
	p.feed.Advance(distance)
	p.records.turnedPage = false
}

// nextPage goes to the first line of the next page.
func (p *Printer) nextPage() {
	p.moveDown(p.formLength() - p.y + p.Top)
	p.y = p.Top
}

// lineFeed moves down a line, or to the next page if less than a line is left
// below this one (LA50 table 4-2).
func (p *Printer) lineFeed() {
	if p.y+2*p.Spacing <= p.bottomMargin() {
		p.moveDown(p.Spacing)
		return
	}
	p.nextPage()
	p.records.turnedPage = true
}

func (p *Printer) newLine() {
	p.lineFeed()
	p.x = p.Left
}

// formFeed is a line feed where there is no paging (LA50 5.2.4).
func (p *Printer) formFeed() {
	switch {
	case p.PageLength == 0:
		p.lineFeed()
	case p.mayBeA4() && p.feed.EjectLonger(a4Length):
		p.y = 0
	default:
		p.nextPage()
	}
}

// mayBeA4 reports whether the sheet may turn out to be a page of graphics for A4
// paper. Drivers such as Ghostscript's set no page length: they run on past 11
// inches, and send a form feed.
func (p *Printer) mayBeA4() bool {
	return p.auto() && p.PageLength == letterLength && p.Top == 0 && p.Bottom == 0 && p.feed.OnlyPictures()
}

// finishPage is the conditional form feed (PPL2 3.8). It wastes no blank sheet.
func (p *Printer) finishPage() {
	p.x = p.Left
	p.feed.SkipToTop()
	p.loadPaper()
}

// partialLine makes PLD and PLU (LA50 5.2.1). They move the paper but not the
// active line, so an odd one shifts every page that follows.
func partialLine(distance paper.Length) action {
	return always(func(p *Printer) { p.feed.Move(distance, paper.Inch) })
}

func (p *Printer) reverseIndex() { p.moveToLine(p.y - p.Spacing) }

// toLine handles VPA. Level 2 printers move only downward; level 3 printers,
// and we, go either way.
func (p *Printer) toLine(s *ansi.Sequence) bool {
	if p.PageLength == 0 {
		p.lineFeed()
	} else {
		p.moveToLine(paper.Length(s.Param(0, 1)-1) * p.line())
	}
	return true
}

// byLines makes VPR, VPB and CUU.
func byLines(sign paper.Length) action {
	return func(p *Printer, s *ansi.Sequence) bool {
		distance := sign * paper.Length(s.Param(0, 1)) * p.line()
		if p.PageLength == 0 && distance > 0 {
			p.roll(min(distance, maxRollLines*p.Spacing))
		} else {
			p.moveToLine(p.y + distance)
		}
		return true
	}
}

// moveToLine goes to y, within the margins (PPL2 3.3.3 and 3.3.4).
func (p *Printer) moveToLine(y paper.Length) {
	p.moveDown(clamp(y, p.Top, p.bottomMargin()-p.Spacing) - p.y)
}

// roll moves down without regard to the perforation.
func (p *Printer) roll(distance paper.Length) {
	p.moveDown(distance)
	p.y %= p.formLength()
}

// selectPageLength handles DECSLPP (LA50 5.2.4): the active line becomes the
// top of a form of the new length.
func (p *Printer) selectPageLength(s *ansi.Sequence) bool {
	if p.auto() && len(s.Params) > 1 { // a window command, meant for a terminal
		return false
	}
	length := min(paper.Length(s.Param(0, 0))*p.line(), maxPageLength)
	switch {
	case length > 0:
		length = max(length, halfLine)
	case p.InUnits: // a laser printer has no roll; 0 is all of its sheet
		length = p.formLength()
	}
	p.PageLength, p.Top, p.Bottom = length, 0, 0
	if p.y > 0 {
		p.feed.SkipToTop()
	}
	p.loadPaper()
	return true
}

// selectEndMargins handles DECSTBM. A parameter of 0 leaves its margin as it is.
func (p *Printer) selectEndMargins(s *ansi.Sequence) bool {
	if p.PageLength == 0 {
		return true
	}
	top, bottom, ok := margins(s, p.line(), p.Top, p.Bottom, p.PageLength)
	if !ok {
		return false
	}
	p.Top, p.Bottom = top, bottom
	switch {
	case p.y < top:
		p.moveDown(top - p.y)
	case p.y >= p.bottomMargin():
		p.nextPage()
	}
	return true
}

// selectFormat handles PFS, with which an LN03 turns the page. Formats come in
// pairs, portrait and then landscape: for letter paper 0, 4 and ?20, and for A4
// 2 and ?22. A landscape page holds 66 lines of 132 columns.
func (p *Printer) selectFormat(s *ansi.Sequence) bool {
	def, n := powerUp(p.config), s.Param(0, 0)
	width, length, pitch, spacing, bottom := def.PageWidth, def.PageLength, def.Pitch, def.Spacing, def.Bottom
	switch n &^ 1 {
	case 0, 4, 20:
	case 2, 22:
		width, length = a4Width, a4Length
	default:
		return false
	}
	if n&1 == 1 {
		width, length, pitch, spacing = length, width, 22*pixel, 36*pixel
		bottom = 66 * spacing
	}
	p.setPitch(pitch)
	p.setSpacing(spacing)
	p.PageWidth, p.PageLength = width, length
	p.Left, p.Right, p.Top, p.Bottom = 0, 0, 0, bottom
	p.finishPage()
	return true
}
