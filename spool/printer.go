package spool

import (
	"cmp"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/terminal"
)

// changeInterval is the least time between a printer's PrinterChanged events.
const changeInterval = 100 * time.Millisecond

// A Printer is one printer of a [Service]. It has one front panel, however many
// hosts are connected. Its methods are safe for concurrent use.
type Printer struct {
	service  *Service
	config   PrinterConfig
	log      *slog.Logger
	patterns patterns
	model    terminal.Model
	inputs   []inputInfo
	errands  errands
	counters counters

	inHand    atomic.Int32
	touched   atomic.Bool
	lastSheet atomic.Pointer[paper.Sheet]

	mu       sync.Mutex
	faults   la50.Fault
	sessions []*session
	front    *session // the one that printed last
}

// newPrinter takes a configuration that is valid.
func (s *Service) newPrinter(c PrinterConfig) *Printer {
	c.Name = cmp.Or(c.Name, DefaultPrinter)
	c.Baud, c.Parity, c.StopBits = cmp.Or(c.Baud, DefaultBaud), cmp.Or(c.Parity, "none"), cmp.Or(c.StopBits, 1)
	c.Flow, c.ReadyLine, c.BusyLevel = cmp.Or(c.Flow, "xon-xoff"), cmp.Or(c.ReadyLine, "dtr"), cmp.Or(c.BusyLevel, "high")
	c.Speed, c.MaxJobSize = cmp.Or(c.Speed, "max"), cmp.Or(c.MaxJobSize, DefaultMaxJobSize)
	c.AfterTimeout, c.AfterTries = cmp.Or(c.AfterTimeout, DefaultAfterTimeout), cmp.Or(c.AfterTries, DefaultAfterTries)
	p := &Printer{service: s, config: c, log: s.log}
	if len(s.config.Printers) > 1 {
		p.log = s.log.With("printer", c.Name)
	}
	p.patterns, _ = c.patterns()
	p.model, _ = c.terminal()
	p.config.Settings.UsualEncoding = cmp.Or(c.Settings.UsualEncoding, printer.Encoding(p.model.CodePage))
	return p
}

// Name returns the printer's name.
func (p *Printer) Name() string { return p.config.Name }

// Config returns the printer's configuration, with its defaults filled in.
func (p *Printer) Config() PrinterConfig {
	c := p.config
	c.Idle = p.idle()
	return c
}

func (p *Printer) idle() time.Duration { return cmp.Or(p.config.Idle, DefaultIdle) }

// describe makes a source fit for a record.
func (p *Printer) describe(source archive.Source) archive.Source {
	source.Terminal = cmp.Or(source.Terminal, p.config.Terminal)
	return source.Plain()
}

// survive, when deferred, stops a panic in what a line shows or answers, and
// calls restart. The bytes are in the journal, so filing is not affected.
func (p *Printer) survive(what string, restart func()) {
	if fault := recover(); fault != nil {
		p.log.Error(fmt.Sprintf("a fault in fanfold's %s (%v); please report it, with the job's .prn", what, fault))
		restart()
	}
}

// A condition is every reason that a printer has to stop its hosts.
type condition struct {
	faults la50.Fault
	held   bool
}

// condition reports a disk that fails as the printer's being out of paper.
func (p *Printer) condition() condition {
	c := condition{held: p.service.queue.isFull()}
	if p.service.trouble() != nil {
		c.faults = la50.PaperEmpty
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	c.faults |= p.faults
	return c
}

// Press presses a button on the front panel. READY takes the printer off-line,
// or back, for all its hosts. The others act on the line that printed last:
// LINE FEED moves the paper in its job, and FORM FEED ends that job.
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

// SetFault raises or clears [la50.Deselected], [la50.CoverOpen], [la50.PaperEmpty]
// or [la50.HardwareFailure], to see what a host makes of it.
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
		p.log.Info("the printer was stopped at its front panel")
	} else if was != 0 && now == 0 {
		p.log.Info("the printer is ready again")
	}
	p.service.conditionChanged()
}

// Sheet returns the sheet that is being printed or, between jobs, the last one
// that was. It is nil until something has been printed, and must not be changed.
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

func (p *Printer) show(sheet *paper.Sheet) error {
	p.lastSheet.Store(sheet)
	p.touch()
	return nil
}

// touch has a PrinterChanged event sent soon. A printer that only stands in for
// an orphan's has none, since a subscriber couldn't look it up.
func (p *Printer) touch() {
	if p.service.Printer(p.Name()) == p && p.touched.CompareAndSwap(false, true) {
		time.AfterFunc(changeInterval, func() {
			p.touched.Store(false)
			p.service.hub.publish(Event{Kind: PrinterChanged, Printer: p.Name()})
		})
	}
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
	p.touch()
}
