package la50

import (
	"io"
	"time"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// BufferSize is how many characters the input buffer holds (LA50 2.2.1).
const BufferSize = 2047

const (
	stopBelow     = 128 // free places (LA50 2.2.2)
	resumeAbove   = 224
	remindAfter   = 64 // characters received since the first XOFF
	characterTime = time.Second / 100
)

// LineConfig holds the switches of the serial interface.
type LineConfig struct {
	// Host gets the printer's replies and status reports.
	Host io.Writer

	// XONXOFF sends those two to Host. Busy, if set, is called wherever the
	// printer would send XOFF (true) or XON (false), to drive a Ready/Busy line.
	XONXOFF bool
	Busy    func(busy bool)

	// RealSpeed empties the buffer at 100 characters a second. Without it, the
	// buffer fills only while the printer is stopped.
	RealSpeed bool

	// Overflow loses what comes while the buffer is full, as the real printer
	// did. Without it nothing is lost: the oldest characters print early.
	Overflow bool
}

// A Line is the printer's serial interface and front panel (LA50 chapters 2 and
// 3). It buffers what the host sends, stops and starts the host, and answers
// status requests the moment they come, even when the buffer is full.
//
// A Line outlasts the jobs on it; [Line.Load] gives it the Printer for each.
// Errors of a Printer come from its Close. A Line is not safe for concurrent use.
type Line struct {
	config  LineConfig
	printer *Printer
	other   io.Writer // stands in for the printer; see LoadOther
	scanner intake    // reads ahead of the buffer, for status requests
	reports reportMode

	buffer   []buffered
	accepted int64     // how many bytes this job's printer has been given, or will be
	due      time.Time // when the next character has been printed
	lost     bool      // the buffer ends with the SUB of an overflow

	faults    Fault
	held      bool
	stopped   bool
	sinceStop int

	// For the call of Receive in hand.
	unread, kept []byte
	now          time.Time
}

type buffered struct {
	code   byte
	offset int64
}

// NewLine powers up, and so sends the first XON.
func NewLine(p *Printer, config LineConfig) *Line {
	l := &Line{config: config, scanner: newIntake(p.config), reports: p.Reports, stopped: true}
	l.Load(p)
	return l
}

// Load starts a new job on p. Whatever is still in the buffer goes to the last
// printer first, so close that one afterwards.
func (l *Line) Load(p *Printer) {
	l.print(len(l.buffer))
	p.host, p.onLine = l.config.Host, true
	if l.other != nil {
		l.other, l.scanner = nil, newIntake(p.config)
	}
	l.printer, l.accepted = p, p.intake.Offset
	l.control()
}

// LoadOther is like Load for the interpreter of another language. The buffer and
// flow control work as before, but no byte is padding or a status request.
func (l *Line) LoadOther(interpreter io.Writer) {
	l.print(len(l.buffer))
	l.other = interpreter
	l.control()
}

// Replay gives the printer that was just loaded the bytes that the one before it had.
func (l *Line) Replay(data []byte) {
	l.accepted += int64(len(data))
	l.write(data)
}

// write prints. An error comes again from the printer's Close.
func (l *Line) write(data []byte) {
	if l.other != nil {
		_, _ = l.other.Write(data)
	} else {
		_, _ = l.printer.Write(data)
	}
}

// Receive takes bytes from the host, and returns those that go to the printer:
// all of them, unless Overflow is set. The result is good until the next call.
func (l *Line) Receive(data []byte, now time.Time) []byte {
	l.Tick(now)
	l.unread, l.kept, l.now = data, l.kept[:0], now
	if l.other == nil {
		l.scanner.parse(statusScanner{l, l.scanner.Offset + int64(len(data))}, data)
	}
	l.admit(len(l.unread))
	if l.config.Overflow {
		return l.kept
	}
	return data
}

// ReceiveError takes a character that came with a parity or framing error. As
// for Receive, it returns what goes to the printer, which is SUB (LA50 2.2.1).
func (l *Line) ReceiveError(now time.Time) []byte {
	l.SetFault(CommunicationFailure, true, now)
	return l.Receive([]byte{ansi.SUB}, now)
}

// admit takes the next n unread bytes into the buffer.
func (l *Line) admit(n int) {
	data := l.unread[:n]
	l.unread = l.unread[n:]
	if l.printing() && !l.config.RealSpeed {
		l.keep(data...)
		l.write(data)
		return
	}
	for _, c := range data {
		if l.padding(c) {
			l.keep(c)
			continue
		}
		l.remind()
		l.store(c)
		l.control()
	}
}

func (l *Line) keep(data ...byte) {
	l.accepted += int64(len(data))
	if l.config.Overflow {
		l.kept = append(l.kept, data...)
	}
}

// padding reports whether c is NUL or DEL, which take no room.
func (l *Line) padding(c byte) bool {
	if l.scanner.seven {
		c &= 0x7F
	}
	return (c == ansi.NUL || c == ansi.DEL) && !l.scanner.Wide() && l.other == nil
}

func (l *Line) store(c byte) {
	switch {
	case len(l.buffer) < BufferSize:
		l.lost = false
	case !l.config.Overflow:
		l.print(1)
	case l.lost:
		return
	default: // one SUB marks the point of loss
		c, l.lost = ansi.SUB, true
		l.changeFaults(l.faults | BufferOverflow)
	}
	if len(l.buffer) == 0 {
		l.due = l.now.Add(characterTime)
	}
	l.buffer = append(l.buffer, buffered{c, l.accepted})
	l.keep(c)
}

// print hands the oldest n characters to the printer.
func (l *Line) print(n int) {
	if l.printer == nil {
		return
	}
	for _, b := range l.buffer[:n] {
		l.printer.intake.Offset = b.offset
		l.write([]byte{b.code})
	}
	if l.buffer = l.buffer[n:]; len(l.buffer) == 0 {
		l.printer.intake.Offset = l.accepted
	}
}

// Tick prints what is due by now. It returns when to call it again, or the zero
// time if nothing waits to be printed. Call it after each other method too.
func (l *Line) Tick(now time.Time) time.Time {
	if !l.printing() {
		return time.Time{}
	}
	n := len(l.buffer)
	if l.config.RealSpeed {
		n = int(max(0, min((now.Sub(l.due)+characterTime)/characterTime, time.Duration(n))))
		l.due = l.due.Add(time.Duration(n) * characterTime)
	}
	l.print(n)
	l.control()
	if len(l.buffer) == 0 {
		return time.Time{}
	}
	return l.due
}

func (l *Line) printing() bool { return l.faults&^eventFaults == 0 }

// control stops and starts the host (LA50 2.2.2).
func (l *Line) control() {
	ready, free := l.printing() && !l.held, BufferSize-len(l.buffer)
	if stop := !ready || free < stopBelow; stop && !l.stopped {
		l.stopped, l.sinceStop = true, 0
		l.signal()
	} else if l.stopped && ready && free > resumeAbove {
		l.stopped = false
		l.signal()
	}
}

// remind sends the extra XOFF to a host that goes on sending.
func (l *Line) remind() {
	if !l.stopped || l.sinceStop > remindAfter {
		return
	}
	if l.sinceStop++; l.sinceStop > remindAfter {
		l.signal()
	}
}

func (l *Line) signal() {
	if l.config.Busy != nil {
		l.config.Busy(l.stopped)
	}
	if code := byte(ansi.XON); l.config.XONXOFF {
		if l.stopped {
			code = ansi.XOFF
		}
		send(l.config.Host, []byte{code})
	}
}

// statusScanner finds the status requests in what a Line receives.
type statusScanner struct {
	*Line
	end int64 // the scanner's offset at the end of the bytes in hand
}

func (s statusScanner) Dispatch(seq *ansi.Sequence) {
	answer, _ := s.reports.request(seq, s.printer.config.Model)
	if answer {
		_, past := s.scanner.span()
		s.admit(len(s.unread) - int(s.end-past)) // so that replies keep their order
		s.report(extendedReports)
	}
}

func (statusScanner) Print([]byte)                        {}
func (statusScanner) Execute(byte)                        {}
func (statusScanner) Abandon(*ansi.Sequence)              {}
func (statusScanner) Hook(*ansi.Sequence) ansi.StringRule { return ansi.EndsAtSUB }
func (statusScanner) Put([]byte)                          {}
func (statusScanner) Unhook()                             {}
