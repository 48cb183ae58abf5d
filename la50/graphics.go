package la50

import (
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/paper"
)

const (
	sixelDots  = 6
	blankSixel = '?' // the first of the 64 patterns
	maxRepeat  = 65535
)

// picture is graphic mode (LA50 5.3).
type picture struct {
	open bool
	sixelHead
	firstAt int64 // the offset of its data
}

// sixelHead is where the head stands in a picture, and the command that it is
// reading: all that the next job needs to go on with one that was cut off.
type sixelHead struct {
	grid
	Column  int   `json:"column"`
	Started bool  `json:"started"` // it is too late for raster attributes
	Ink     uint8 `json:"ink"`     // the selected colour register

	Repeating bool `json:"repeating,omitempty"`
	Count     int  `json:"count,omitempty"`

	Command byte   `json:"command,omitempty"` // # or ", while its parameters are read
	Params  [5]int `json:"params,omitzero"`
	Param   int    `json:"param,omitempty"`
}

// A grid places a picture's dots.
type grid struct {
	Left      paper.Length `json:"left"`
	DotWidth  paper.Length `json:"dot_width"`
	DotHeight paper.Length `json:"dot_height"`
}

func (h *sixelHead) valid() bool {
	return within(minDot, maxDot*maxAspect, h.DotWidth, h.DotHeight) && within(0, widestLine, h.Left) &&
		min(h.Column, h.Count, h.Param) >= 0 && h.Count <= maxRepeat
}

// openPicture handles DCS q. The picture's left margin is the active column.
func (p *Printer) openPicture(s *ansi.Sequence) {
	g := p.selectGrid(s)
	if right, _ := p.pictureMargin(); p.x+g.DotWidth <= right {
		g.Left = p.x
	}
	p.picture = picture{open: true, sixelHead: sixelHead{grid: g}, firstAt: p.past}
	p.trace("DCS q", "enter graphic mode")
}

// closePicture leaves the active column as it was, and the paper where the
// picture took it (LA50 5.3.6).
func (p *Printer) closePicture() {
	if !p.closed {
		p.endSixelCommand()
	}
	p.feed.EndPicture()
	p.canvas = canvas{}
	p.tracePicture()
}

// pictureMargin returns where a row of dots ends, and what happens there. The
// LA50 starts a new row (5.3), whatever its switch says.
func (p *Printer) pictureMargin() (paper.Length, Margin) {
	switch right, _ := p.rightMargin(); {
	case !p.auto() || p.config.Margin == Wrap:
		return min(right, p.PageWidth-2*paper.LeftMargin), Wrap
	case p.config.Margin == Truncate:
		return right, Truncate
	}
	return widestLine, ModelMargin
}

func (p *Printer) putSixels(data []byte) {
	g := &p.picture
	for _, c := range data {
		if p.feed.Err() != nil {
			return
		}
		p.past = p.at + 1
		switch c &= 0x7F; {
		case c >= blankSixel && c < ansi.DEL:
			p.printSixel(c - blankSixel)
		case c == ansi.SUB: // LA50 5.3.5
			p.printSixel(0)
		case c >= '0' && c <= '9':
			g.addDigit(int(c - '0'))
		case c == ';':
			g.Param = min(g.Param+1, len(g.Params))
		case c > ' ' && c < ansi.DEL:
			p.sixelControl(c)
		}
		p.at++
	}
}

func (h *sixelHead) addDigit(digit int) {
	switch {
	case h.Command != 0:
		if h.Param < len(h.Params) {
			h.Params[h.Param] = min(h.Params[h.Param]*10+digit, maxRepeat)
		}
	case h.Repeating:
		h.Count = min(h.Count*10+digit, maxRepeat)
	}
}

// sixelControl obeys a graphic control character. A repeat sequence outlasts
// it, since only a pattern ends one (LA50 5.3.4).
func (p *Printer) sixelControl(c byte) {
	g := &p.picture
	p.endSixelCommand()
	switch c {
	case '!':
		g.Repeating, g.Count = true, 0
	case '$':
		g.Column = 0
	case '-':
		p.graphicNewLine()
	case '#', '"':
		if p.auto() {
			g.Command, g.Params, g.Param = c, [len(g.Params)]int{}, 0
		} else {
			p.warn(levelTwo, 1, "")
		}
	}
}

func (p *Printer) endSixelCommand() {
	g := &p.picture
	switch g.Command {
	case '#':
		p.selectInk()
	case '"':
		if !g.Started {
			g.setAspect(g.Params[0], g.Params[1])
		}
	}
	g.Command = 0
}

// graphicNewLine handles "-" (LA50 5.3.3). A picture runs on over the
// perforation, unless the host has set margins to keep it off (PPL2 5.6.2).
func (p *Printer) graphicNewLine() {
	g := &p.picture
	band := sixelDots * g.DotHeight
	g.Column, g.Started = 0, true
	switch bottom := p.bottomMargin(); {
	case (p.Top > 0 || bottom < p.formLength()) && p.y+2*band > bottom:
		p.nextPage()
	case p.mayBeA4():
		p.feed.Move(band, a4Length-letterLength)
		p.y, p.records.turnedPage = (p.y+band)%letterLength, false
	default:
		p.roll(band)
	}
}

// printSixel prints a column of six dots, the lowest bit on top, as often as
// the repeat sequence says.
func (p *Printer) printSixel(dots byte) {
	g := &p.picture
	if g.Command != 0 {
		p.endSixelCommand()
	}
	count := max(g.Count, 1)
	g.Repeating, g.Count, g.Started = false, 0, true
	right, policy := p.pictureMargin()
	for count > 0 && p.feed.Err() == nil {
		n := count
		if g.Left+paper.Length(g.Column+n)*g.DotWidth > right {
			n = max(1, int((right-g.Left)/g.DotWidth)) - g.Column
		}
		if n <= 0 {
			if !p.passPictureMargin(policy, dots != 0, count) {
				return
			}
			continue
		}
		if dots != 0 {
			p.addDots(n, dots)
			p.records.turnedPage = false
		}
		g.Column += n
		count -= n
	}
}

// passPictureMargin starts a new row of dots, or reports false if the columns
// that are left are to be dropped.
func (p *Printer) passPictureMargin(policy Margin, inked bool, count int) bool {
	switch {
	case policy == Wrap:
		p.warn(wrappedPicture, 1, "")
	case !inked:
		return false
	case policy == Truncate:
		p.warn(clippedPicture, int64(count), "")
		return false
	default:
		p.warn(tooWide, 1, "")
	}
	p.graphicNewLine()
	return true
}
