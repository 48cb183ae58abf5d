// Package line is a printer's side of its open connections.
//
// A session reads one line, writes what comes to the journal, and finds where its
// jobs end: at silence, at a banner or trailer page, or at a limit. It also plays
// the bytes to a live printer, which answers the host and decides when to stop it.
// That printer's pages are for watching and for finding banners. The archive's are
// printed from the journal, once the whole job can be seen, so a job always
// renders again to the same pages.
package line

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/spool/internal/filing"
	"github.com/fanfold-printer/fanfold/terminal"
)

// standingFaults are the faults that a front panel or a disk can cause.
const standingFaults = la50.HardwareFailure | la50.Deselected | la50.CoverOpen | la50.PaperEmpty

// Config describes how a printer treats its lines.
type Config struct {
	TerminalModel       terminal.Model // if the printer has a terminal
	Idle                time.Duration
	RealSpeed, Overflow bool
}

// A Printer has one front panel, however many hosts are connected. Its methods
// are safe for concurrent use.
type Printer struct {
	Config
	*filing.Printer

	filer     *filing.Filer
	lastSheet atomic.Pointer[paper.Sheet]

	mu       sync.Mutex
	faults   la50.Fault
	sessions []*session
	front    *session // the one that printed last
}

// NewPrinter returns a printer with no lines.
func NewPrinter(jobs *filing.Printer, config Config) *Printer {
	return &Printer{Config: config, Printer: jobs, filer: jobs.Filer()}
}

// A Condition is every reason that a printer has to stop its hosts.
type Condition struct {
	Faults la50.Fault
	Held   bool
}

// Condition reports a disk that fails as the printer's being out of paper.
func (p *Printer) Condition() Condition {
	c := Condition{Held: p.filer.Backlogged()}
	if p.filer.JournalError() != nil {
		c.Faults = la50.PaperEmpty
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	c.Faults |= p.faults
	return c
}

// Panel returns the lamps, with the fullest buffer of any line. It is Stopped if any host is.
func (p *Printer) Panel() la50.Panel {
	c := p.Condition()
	all := la50.Panel{
		ReadyLamp: c.Faults == 0, FaultLamp: c.Faults&(la50.HardwareFailure|la50.PaperEmpty) != 0,
		Faults: c.Faults, Stopped: c != Condition{},
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, s := range p.sessions {
		panel := s.live.panel()
		all.Buffered, all.Stopped = max(all.Buffered, panel.Buffered), all.Stopped || panel.Stopped
	}
	return all
}

// Press presses a button, for all lines or the one that printed last.
func (p *Printer) Press(button la50.Button) {
	if button == la50.ReadyButton {
		p.changeFaults(func(f la50.Fault) la50.Fault { return f ^ la50.Deselected })
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.front != nil {
		select {
		case p.front.buttons <- button:
		default: // pressed faster than the paper moves
		}
	}
}

// SetFault raises or clears standing faults.
func (p *Printer) SetFault(fault la50.Fault, on bool) {
	p.changeFaults(func(f la50.Fault) la50.Fault {
		if on {
			return f | fault&standingFaults
		}
		return f &^ fault
	})
}

func (p *Printer) changeFaults(change func(la50.Fault) la50.Fault) {
	p.mu.Lock()
	was := p.faults
	now := change(was)
	p.faults = now
	p.mu.Unlock()
	if was == 0 && now != 0 {
		p.Log.Info("the printer was stopped at its front panel")
	} else if was != 0 && now == 0 {
		p.Log.Info("the printer is ready again")
	}
	p.filer.ConditionChanged()
}

// Sheet returns the sheet that is being printed, or else the last one that was.
func (p *Printer) Sheet() *paper.Sheet {
	p.mu.Lock()
	front := p.front
	p.mu.Unlock()
	if front != nil {
		if sheet := front.live.sheet(); !sheet.Blank() {
			return sheet
		}
	}
	return p.lastSheet.Load()
}

// ShowSheet takes a sheet that has left the printer.
func (p *Printer) ShowSheet(sheet *paper.Sheet) {
	p.lastSheet.Store(sheet)
	p.Touch()
}

func (p *Printer) join(s *session) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.sessions = append(p.sessions, s)
}

func (p *Printer) bringToFront(s *session) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.front = s
}

func (p *Printer) leave(s *session) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.sessions = slices.DeleteFunc(p.sessions, func(other *session) bool { return other == s })
	if p.front == s {
		p.front = nil
	}
	p.Touch()
}
