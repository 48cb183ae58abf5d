package la50

import "github.com/fanfold-printer/fanfold/internal/ansi"

// A controlString is an open string that is not a picture. The printer is in
// its null state (LA50 5.2.12), and ignores all until the string ends.
type controlString struct {
	name string // empty when no string is open
	at   int64
	size int64

	// For DECAUPSS, the one such string that means something.
	assigns bool
	has96   bool
	data    []byte
}

// maxDesignator is more than the longest designator of a character set.
const maxDesignator = 4

func (p events) Hook(s *ansi.Sequence) ansi.StringRule {
	p.begin()
	p.feed.CheckSequence(p.past - p.at)
	name := string(s.Name)
	switch {
	case s.Introducer == ansi.SOS: // opens no string on a DEC printer (PPL2 6.3)
		p.intake.Reset()
		p.unknown(&nameless, s.String())
		return ansi.EndsAtSUB
	case name == "q":
		p.openPicture(s)
		return ansi.KeepsSUB
	}
	p.str = controlString{name: s.String(), at: p.at, assigns: name == "!u" && p.auto(), has96: s.Param(0, 0) == 1}
	switch {
	case name == "p":
		p.str.name += " (ReGIS graphics)"
	case name == "{":
		p.str.name += " (a down-loaded font)"
	case s.Introducer == ansi.OSC && p.auto():
		return ansi.EndsAtBEL
	}
	return ansi.EndsAtSUB
}

func (p events) Put(data []byte) {
	p.begin()
	if p.picture.open {
		p.putSixels(data)
		return
	}
	p.str.size += int64(len(data))
	p.str.data = append(p.str.data, data[:min(len(data), maxDesignator-len(p.str.data))]...)
}

func (p events) Unhook() {
	p.begin()
	p.closeString()
	p.picture.open = false
}

func (p *Printer) closeString() {
	str := p.str
	p.str = controlString{}
	p.at = str.at
	switch {
	case p.picture.open:
		p.closePicture()
	case str.name == "":
	case str.assigns && p.assignPreferred(string(str.data), str.has96):
		p.trace("DECAUPSS", "user-preferred set: "+p.Preferred.String())
	default:
		p.warn(ignoredString, str.size, str.name)
		p.traceIgnored(str.name, "a control string: nothing in it is printed")
	}
}
