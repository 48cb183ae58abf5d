package spool

import (
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/budget"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// standingFaults are the faults that a front panel or a disk can cause.
const standingFaults = la50.HardwareFailure | la50.Deselected | la50.CoverOpen | la50.PaperEmpty

// Nobody can watch a flood, and drawing it would only slow the host. Once the
// live printer has been at work for floodAfter longer than at rest, it stops
// making sheets and only answers, until the job ends or pauses for that long.
const floodAfter = 250 * time.Millisecond

// A live is the LA50 that a line's host talks to. Its session drives it, and
// anyone may look at its panel and its sheet.
type live struct {
	owner   *Printer
	wire    *input.Line
	replies *replies
	shown   atomic.Pointer[la50.Panel]

	mu        sync.Mutex
	printer   *la50.Printer
	line      *la50.Line
	poweredUp bool
	losing    bool // the last character overflowed the buffer

	rested   time.Time     // the end of the last chunk
	overwork time.Duration // work, less rest
	flooded  bool

	share *budget.Share // of the printer's sheets
}

func newLive(owner *Printer, wire *input.Line, state printer.State) *live {
	l := &live{owner: owner, wire: wire, replies: newReplies(wire.Reply, wire.AwaitTurn, owner.config.Speed == "real")}
	l.powerUp(state)

	// A printer that can't print just now must not say XON first.
	l.update(owner.condition())
	l.poweredUp = true
	l.signal(l.panel().Stopped)
	return l
}

func (l *live) powerUp(state printer.State) {
	c := &l.owner.config
	var host io.Writer = l.replies
	if c.Terminal != "" {
		host = nil // the host talks to the terminal
	}
	l.newPrinter(state)
	l.line = la50.NewLine(l.printer, la50.LineConfig{Host: host, Busy: l.signal, RealSpeed: c.Speed == "real", Overflow: c.Overflow})
}

// restart follows a panic. The printer only answers for the rest of the job.
func (l *live) restart() {
	l.flooded = true
	l.powerUp(printer.State{})
}

func (l *live) newPrinter(state printer.State) {
	l.close()
	var sink paper.Sink // with none, a printer only answers
	if l.share = l.owner.service.budget.Preview(); !l.flooded {
		sink = budgetedSink{paper.SinkFunc(l.owner.show), l.share}
	}
	l.printer = la50.New(sink, l.owner.config.Settings.Printer())
	l.printer.Restore(state)
}

// close gives the printer's memory back to the budget.
func (l *live) close() {
	if l.share != nil {
		l.share.Close()
	}
}

// A budgetedSink has its printer ask before it takes memory.
type budgetedSink struct {
	paper.Sink
	*budget.Share
}

// signal stops or starts the host (LA50 2.2.2 and 2.2.3).
func (l *live) signal(busy bool) {
	switch {
	case !l.poweredUp:
	case l.wire.SetReady != nil:
		_ = l.wire.SetReady(!busy) // the next read finds out if the device has gone
	case l.wire.XON && busy:
		l.replies.signal(ansi.XOFF)
	case l.wire.XON:
		l.replies.signal(ansi.XON)
	}
}

func (l *live) panel() la50.Panel { return *l.shown.Load() }

// unlock ends a change, and shows its result.
func (l *live) unlock() {
	panel := l.line.Panel()
	if old := l.shown.Swap(&panel); old == nil || *old != panel {
		l.owner.touch()
	}
	l.mu.Unlock()
}

// update applies the printer's condition, prints what is due, and returns when to call it again.
func (l *live) update(c condition) time.Time {
	l.mu.Lock()
	defer l.unlock()
	defer l.owner.survive("live printer", l.restart)
	now, was := time.Now(), l.line.Panel().Faults&standingFaults

	// What stops the host goes before what starts it, so that no XON slips out between.
	if c.held {
		l.line.Hold(true)
	}
	if raised := c.faults &^ was; raised != 0 {
		l.line.SetFault(raised, true, now)
	}
	if cleared := was &^ c.faults; cleared != 0 {
		l.line.SetFault(cleared, false, now)
	}
	l.line.Hold(c.held)
	return l.line.Tick(now)
}

// receive plays a chunk that starts at offset, and returns what it did to its bytes.
func (l *live) receive(chunk input.Chunk, offset int64) (edits []archive.Edit) {
	l.mu.Lock()
	defer l.unlock()
	defer l.owner.touch()
	defer l.owner.survive("live printer", l.restart)
	now, from := time.Now(), 0
	l.pace(now)
	defer func() {
		l.rested = time.Now()
		l.overwork += l.rested.Sub(now)
	}()
	for _, at := range chunk.Damaged {
		edits = l.admit(chunk.Data[from:at], offset+int64(from), now, edits)
		l.line.ReceiveError(now)
		edits, from = append(edits, archive.Edit{Kind: archive.Damaged, At: offset + int64(at), Length: 1}), at+1
	}
	return l.admit(chunk.Data[from:], offset+int64(from), now, edits)
}

// pace starts and ends a flood.
func (l *live) pace(now time.Time) {
	rest := now.Sub(l.rested)
	l.overwork = max(l.overwork-rest, 0)
	flooded := l.overwork > floodAfter || l.flooded && rest < floodAfter
	if flooded != l.flooded && l.line.Panel().Buffered == 0 { // a new printer would empty the buffer
		l.flooded, l.overwork = flooded, 0
		l.newPrinter(l.printer.State())
		l.line.Load(l.printer)
	}
}

// admit passes sound bytes to the line. If it may lose some, they go one by one, to see which.
func (l *live) admit(data []byte, offset int64, now time.Time, edits []archive.Edit) []archive.Edit {
	if !l.owner.config.Overflow {
		l.line.Receive(data, now)
		return edits
	}
	for i, b := range data {
		kept := l.line.Receive(data[i:i+1], now)
		padding := b == ansi.NUL || b == ansi.DEL
		if l.losing = len(kept) == 0 || kept[0] != b || l.losing && padding; !l.losing {
			continue
		}
		at := offset + int64(i)
		if n := len(edits); n > 0 && edits[n-1].Kind == archive.Overflow && edits[n-1].At+edits[n-1].Length == at {
			edits[n-1].Length++
		} else {
			edits = append(edits, archive.Edit{Kind: archive.Overflow, At: at, Length: 1})
		}
	}
	return edits
}

func (l *live) press(button la50.Button) {
	l.mu.Lock()
	defer l.unlock()
	defer l.owner.survive("live printer", l.restart)
	l.line.Press(button, time.Now())
	l.owner.touch()
}

// endJob ejects the last sheet, and starts the next job in the given state.
func (l *live) endJob(state printer.State) {
	l.mu.Lock()
	defer l.unlock()
	defer l.owner.survive("live printer", l.restart)
	finished, share := l.printer, l.share
	defer share.Close()
	l.flooded, l.overwork, l.share = false, 0, nil
	l.newPrinter(state)
	l.line.Load(l.printer)
	_ = finished.Close() // its faults are found again when the job is filed
}

func (l *live) sheet() *paper.Sheet {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.printer.Preview()
}
