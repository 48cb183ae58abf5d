package la50

import (
	"time"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// A Button is one of the three on the front panel (LA50 3.2).
type Button uint8

// The buttons.
const (
	ReadyButton Button = iota
	LineFeedButton
	FormFeedButton
)

// A Panel is what can be seen of a Line from outside.
type Panel struct {
	ReadyLamp, FaultLamp bool

	Faults   Fault
	Buffered int  // characters in the input buffer
	Stopped  bool // the host has been told to stop
}

// Panel returns the lamps and the state of the buffer.
func (l *Line) Panel() Panel {
	return Panel{
		ReadyLamp: l.printing(),
		FaultLamp: l.faults&(HardwareFailure|PaperEmpty) != 0,
		Faults:    l.faults,
		Buffered:  min(len(l.buffer), BufferSize),
		Stopped:   l.stopped,
	}
}

// Press presses a button. READY takes the printer off-line, or back. The other
// two feed paper, at the end of what has been received; as for Receive, the
// result is the control that went to the printer.
func (l *Line) Press(b Button, now time.Time) []byte {
	feed := []byte{ansi.LF}
	switch b {
	case ReadyButton:
		l.SetFault(Deselected, l.faults&Deselected == 0, now)
		return nil
	case FormFeedButton:
		feed[0] = ansi.FF
	case LineFeedButton:
	}
	l.print(len(l.buffer))
	l.accepted++
	l.write(feed)
	l.control()
	return feed
}

// SetFault raises or clears faults. All but the two events stop the printer and the host.
func (l *Line) SetFault(f Fault, on bool, now time.Time) {
	l.Tick(now)
	if !l.printing() {
		l.due = now.Add(characterTime)
	}
	if on {
		l.changeFaults(l.faults | f)
	} else {
		l.changeFaults(l.faults &^ f)
	}
	l.control()
	l.Tick(now)
}

// Hold stops the host, or lets it go on, for a reason that is not the printer's
// own. No status report tells of it.
func (l *Line) Hold(held bool) {
	l.held = held
	l.control()
}

// changeFaults sends the unsolicited report, if the host has asked for those (LA50 5.2.10).
func (l *Line) changeFaults(faults Fault) {
	changed := faults != l.faults
	if l.faults = faults; changed && l.reports != noReports {
		l.report(l.reports)
	}
}

func (l *Line) report(mode reportMode) {
	send(l.config.Host, l.faults.report(mode))
	if mode == extendedReports {
		l.faults &^= eventFaults
	}
}
