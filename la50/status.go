package la50

import (
	"io"
	"strconv"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// A Fault is a set of the conditions that a status report names (LA50 5.2.10).
type Fault uint8

// The faults. Bit n is reported as code 21+n.
const (
	HardwareFailure      Fault = 1 << iota // the print head has lost its place
	CommunicationFailure                   // an event: a parity or framing error
	BufferOverflow                         // an event: characters were lost
	Deselected                             // off-line, by the READY button
	_
	CoverOpen
	PaperEmpty

	// eventFaults stand until an extended report has told of them.
	eventFaults = CommunicationFailure | BufferOverflow
)

// A reportMode says what the printer sends, unasked, when its status changes.
type reportMode uint8

const (
	noReports reportMode = iota
	briefReports
	extendedReports
)

// identify handles DA (LA50 5.2.8).
func (p *Printer) identify(s *ansi.Sequence) bool {
	if s.Param(0, 0) != 0 {
		return false
	}
	send(p.host, []byte("\x1b[?17c"))
	return true
}

// requestStatus handles DSR (LA50 5.2.9). Only a Line can have a fault, and
// where there is one it has answered already.
func (p *Printer) requestStatus(s *ansi.Sequence) bool {
	answer, ok := p.Reports.request(s, p.config.Model)
	if answer && !p.onLine {
		send(p.host, Fault(0).report(extendedReports))
	}
	return ok
}

// request obeys a status request. It reports whether to send an extended
// report now, and whether s is a status request at all.
func (m *reportMode) request(s *ansi.Sequence, model Model) (answer, ok bool) {
	switch n, name := s.Param(0, 0), string(s.Name); {
	case s.Introducer != ansi.CSI:
	case name == "n":
		ok = n == 0 || n == 5 && model == Auto
		return ok, ok
	case name == "?n" && n >= 1 && n <= 3:
		*m = reportMode(n - 1)
		return *m != noReports, true
	}
	return false, false
}

// report returns the status report for the faults (LA50 appendix B).
func (f Fault) report(mode reportMode) []byte {
	brief, codes := "\x1b[0n", []byte("20;")
	if f != 0 {
		brief, codes = "\x1b[3n", nil
	}
	if mode == briefReports {
		return []byte(brief)
	}
	for bit := range 7 {
		if f&(1<<bit) != 0 {
			codes = append(strconv.AppendInt(codes, int64(21+bit), 10), ';')
		}
	}
	return []byte(brief + "\x1b[?" + string(codes[:len(codes)-1]) + "n")
}

// send writes to the host, if there is one. Whether it listens is its own affair.
func send(host io.Writer, reply []byte) {
	if host != nil {
		_, _ = host.Write(reply)
	}
}
