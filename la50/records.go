package la50

import (
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/printer"
)

// records is what the printer remembers in order to read a text file's habits:
// its line ends, its carriage control and its end-of-file mark.
type records struct {
	// lineEnd is the control that has just ended a line, if CR can end one.
	// The other half of a CR LF or LF CR pair then feeds nothing.
	lineEnd byte

	// turnedPage says that a line feed has just run on to a new page.
	turnedPage bool

	// For ASA carriage control: a line has begun, and a line has ended whose
	// feed waits for the next one's first character.
	inLine, owesFeed bool

	held []heldControl
}

type heldControl struct {
	code     byte
	at, past int64
}

// maxHeld is more than the padding of any disk block.
const maxHeld = 8192

// holdControl holds back a Ctrl-Z, and the padding and line ends after it. If
// the job ends there, they only marked the end of a file.
func (p *Printer) holdControl(c byte) bool {
	r := &p.records
	switch c {
	case ansi.SUB:
	case ansi.NUL, ansi.DEL, ansi.CR, ansi.LF, ansi.FF:
		if len(r.held) == 0 {
			return false
		}
	default:
		return false
	}
	if !p.auto() || len(r.held) == maxHeld {
		return false
	}
	at, past := p.intake.span()
	r.held = append(r.held, heldControl{c, at, past})
	return true
}

func (p *Printer) releaseHeld() {
	for _, h := range p.records.held {
		p.at, p.past = h.at, h.past
		p.execute(h.code)
	}
	p.records.held = p.records.held[:0]
}

// dropHeld lets go of what turned out to be the end of the file.
func (p *Printer) dropHeld() {
	if held := p.records.held; len(held) > 0 {
		p.at, p.past = held[0].at, held[len(held)-1].past
		p.traceIgnored("SUB", "Ctrl-Z: the end of the file")
		p.records.held = nil
	}
}

// feedReturns reports whether LF, VT and FF also return the carriage.
func (p *Printer) feedReturns() bool {
	ends := p.config.LineEnds
	return p.LFReturns.or(ends == LFLineEnds || ends == printer.MixedLineEnds || ends == CRLineEnds || ends == AutoLineEnds && p.auto())
}

func (p *Printer) onCR() {
	p.x = p.Left
	switch {
	case p.CRFeeds:
		p.endRecord()
	case p.config.LineEnds == CRLineEnds:
		p.endRecordOnce(ansi.CR)
	}
}

func (p *Printer) onLF() {
	if p.config.LineEnds == CRLineEnds {
		p.endRecordOnce(ansi.LF)
	} else {
		p.endRecord()
	}
	p.returnWithFeed()
}

func (p *Printer) onVT() {
	p.verticalTab()
	p.returnWithFeed()
}

// onFF handles FF. A program that fills every line of a page and then sends a
// form feed means one new page, not two.
func (p *Printer) onFF() {
	r := &p.records
	if !p.auto() || !r.turnedPage || p.PageLength == 0 {
		p.formFeed()
	}
	r.turnedPage, r.inLine, r.owesFeed, r.lineEnd = false, false, false, 0
	p.returnWithFeed()
}

func (p *Printer) returnWithFeed() {
	if p.feedReturns() {
		p.x = p.Left
	}
}

func (p *Printer) endRecordOnce(c byte) {
	if r := &p.records; r.lineEnd != 0 && r.lineEnd != c {
		r.lineEnd = 0
	} else {
		p.endRecord()
		r.lineEnd = c
	}
}

func (p *Printer) endRecord() {
	r := &p.records
	if p.config.Carriage != ASA {
		p.lineFeed()
		return
	}
	if !r.inLine && r.owesFeed { // an empty line
		p.lineFeed()
	}
	p.x, r.inLine, r.owesFeed = p.Left, false, true
}

// beginText obeys the carriage control that text may start with, and returns the rest.
func (p *Printer) beginText(text []byte) []byte {
	p.records.lineEnd = 0
	if text[0] < 0x80 && p.awaitsCarriage() && p.obeyCarriage(rune(text[0])) {
		p.at++
		return text[1:]
	}
	return text // another byte may be part of a byte-order mark, so printRune decides
}

func (p *Printer) awaitsCarriage() bool { return p.config.Carriage == ASA && !p.records.inLine }

// obeyCarriage starts a line, and reports whether its first character is a carriage control.
func (p *Printer) obeyCarriage(first rune) bool {
	r := &p.records
	p.past = p.at
	feeds := 0
	if r.owesFeed {
		feeds = 1
	}
	r.inLine, r.owesFeed = true, false
	isControl := true
	switch first {
	case ' ':
	case '0':
		feeds++
	case '-':
		feeds += 2
	case '+':
		feeds = 0
	case '1':
		if feeds == 0 { // no line has been printed on this page
			p.finishPage()
		} else {
			p.nextPage()
		}
		feeds = 0
	default:
		p.warn(badCarriage, 1, "")
		isControl = false
	}
	for range feeds {
		p.lineFeed()
	}
	return isControl
}
