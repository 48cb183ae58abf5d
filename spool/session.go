package spool

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/intake"
	"github.com/fanfold-printer/fanfold/terminal"
)

const (
	readSize = 32 << 10

	// maxUnwritten is how much of a serial line is kept in memory while the disk fails.
	maxUnwritten = 1 << 20

	// syncInterval bounds what a power failure can take from a line that has no acknowledgements.
	syncInterval = time.Second

	// unfinishedPatience multiplies the idle time while the stream stops inside
	// a sequence, a picture or a terminal's transparent print.
	unfinishedPatience = 12

	// A stopping service reads each line until it has been quiet for
	// drainQuiet, but for no longer than drainLimit.
	drainQuiet = 200 * time.Millisecond
	drainLimit = 3 * time.Second
)

// A session is a printer's side of one line. All of it belongs to one
// goroutine. Another does the reading, one read for each request, so that
// nothing is read that the session isn't ready to take.
type session struct {
	printer  *Printer
	line     *intake.Line
	terminal *terminal.Terminal // nil if there is none
	live     *live
	buttons  chan la50.Button

	requests chan int // of a read, with its size
	results  chan readResult
	reading  bool
	ended    error // why there will be no more reads

	tape // the way to the journal

	chatter   chatter
	heard     time.Time     // where the silence is counted from
	printedAt time.Time     // the last printing
	patience  time.Duration // the silence that ends the job in hand
	extended  bool          // patience has been lengthened for an unfinished sequence
	stopping  time.Time     // when the service began to stop
}

type readResult struct {
	chunk intake.Chunk
	err   error
}

func (in inlet) Serve(ctx context.Context, line *intake.Line) error {
	s := &session{
		printer: in.Printer, line: line, buttons: make(chan la50.Button, 16),
		requests: make(chan int, 1), results: make(chan readResult),
	}
	s.state = in.service.memory.get(line.Key).State
	s.live = newLive(in.Printer, line, s.state)
	s.terminal = in.newTerminal(s.live.replies, (*printerPort)(s), func() bool { return s.live.panel().ReadyLamp })
	in.join(s)
	defer in.leave(s)

	go func() {
		buffer := make([]byte, readSize)
		for size := range s.requests {
			chunk, err := line.Read(buffer[:size])
			s.results <- readResult{chunk, err}
		}
	}()
	defer close(s.requests)

	s.run(ctx)
	s.finish(ctx)
	if errors.Is(s.ended, io.EOF) {
		return nil
	}
	return s.ended
}

func (s *session) run(ctx context.Context) {
	timer := time.NewTimer(0)
	defer timer.Stop()
	stop := ctx.Done()
	for s.ended == nil {
		changed := s.printer.service.condition.wait()
		next := s.attend(ctx)
		if !s.stopping.IsZero() {
			limit := earliest(latest(s.heard, s.stopping).Add(drainQuiet), s.stopping.Add(drainLimit))
			if !time.Now().Before(limit) {
				return
			}
			next = earliest(next, limit)
		}
		if s.ended != nil {
			return
		}
		s.request()
		timer.Reset(until(next))

		select {
		case result := <-s.results:
			s.receive(ctx, result)
		case button := <-s.buttons:
			s.press(ctx, button)
		case <-stop:
			stop, s.stopping = nil, time.Now()
		case <-changed:
		case <-timer.C:
			select { // a chunk that is waiting goes before the silence
			case result := <-s.results:
				s.receive(ctx, result)
			default:
			}
		}
	}
}

// attend does whatever is due, and returns when something next will be, or the zero time.
func (s *session) attend(ctx context.Context) time.Time {
	for {
		s.flush(ctx)
		next := s.obey()
		if s.batch == nil || s.lost {
			return next
		}
		now, panel := time.Now(), s.live.panel()
		silent := s.heard.Add(s.patience)
		if panel.Stopped || panel.Buffered > 0 {
			silent = time.Time{}
		}
		switch scan := s.scanDue(); {
		case s.batch.Size()-s.batch.Tail().From >= s.printer.config.MaxJobSize:
			s.endJob(ctx, archive.Size)
		case due(silent, now):
			s.endOnSilence(ctx)
		case due(s.syncDue, now):
			s.syncDue = time.Time{}
			s.retry(ctx, s.batch.Sync)
		case due(scan, now):
			s.scan(ctx)
		default:
			return earliest(next, silent, s.syncDue, scan)
		}
		// We weren't listening meanwhile, so a slow disk must not pass for silence.
		s.heard = earliest(s.heard.Add(time.Since(now)), time.Now())
	}
}

// obey brings the live printer into line with its front panel and the disk.
// It returns when the printer next has something to print.
func (s *session) obey() time.Time {
	c := s.printer.condition()
	c.held = c.held || !s.stopping.IsZero()
	wasStopped := s.live.panel().Stopped
	next := s.live.update(c)
	if wasStopped && s.stopping.IsZero() {
		s.heard = time.Now() // silence that we asked for doesn't count
	}
	return next
}

// request starts a read, if the printer can take what it may bring.
func (s *session) request() {
	if s.reading || s.ended != nil {
		return
	}
	size := int64(readSize)
	if s.batch != nil {
		size = min(size, max(s.printer.config.MaxJobSize-s.batch.Size()+s.batch.Tail().From, 1))
	}
	size = min(size, s.printer.config.MaxJobSize)

	service, panel := s.printer.service, s.live.panel()
	switch {
	case s.line.Relentless:
		size = min(size, int64(maxUnwritten-len(s.unwritten)))
	case service.trouble() != nil:
		return
	case !s.stopping.IsZero():
	case service.queue.isFull():
		return
	case s.line.XON, s.printer.config.Overflow:
		// The host has been told to stop, and its status requests must still be heard.
	case !panel.ReadyLamp, s.printer.config.Speed == "real" && !panel.Stopped:
		size = min(size, int64(la50.BufferSize-panel.Buffered))
	case panel.Stopped:
		return
	}
	if size > 0 {
		s.reading = true
		s.requests <- int(size)
	}
}

// receive takes a chunk into the journal, then plays it to the live printer.
func (s *session) receive(ctx context.Context, result readResult) {
	if result.chunk.Restart {
		s.endJob(ctx, archive.Close) // still counted as reading, so nothing overtakes the chunk
	}
	if result.chunk.More {
		s.heard = time.Now()
	}
	printed := s.take(result)
	if s.printer.service.trouble() == nil {
		_ = s.write() // a failure is met again, and dealt with, by flush
	}
	s.play(printed)
}

// take keeps a chunk in memory, and returns the part of it that is for the printer.
func (s *session) take(result readResult) intake.Chunk {
	chunk := result.chunk
	s.reading, s.ended = false, result.err
	s.printer.counters.bytes.Add(int64(len(chunk.Data)))
	before := len(s.unwritten)
	if s.terminal == nil {
		s.unwritten = append(s.unwritten, chunk.Data...)
	} else {
		_, _ = s.terminal.Write(chunk.Data) // neither its printer nor its host can fail
		chunk.Data, chunk.Damaged = s.unwritten[before:], nil
	}
	s.taken += int64(len(chunk.Data))
	if chunk.Bookmark != nil {
		s.bookmark = chunk.Bookmark
	}
	return chunk
}

// printerPort is the session as its terminal sees it.
type printerPort session

func (p *printerPort) Write(data []byte) (int, error) {
	p.unwritten = append(p.unwritten, data...)
	return len(data), nil
}

// play gives the live printer a chunk that has been taken.
func (s *session) play(chunk intake.Chunk) {
	if len(chunk.Data) == 0 {
		return
	}
	s.edits = append(s.edits, s.live.receive(chunk, s.taken-int64(len(chunk.Data)))...)
	prints := s.chatter.prints(chunk.Data)
	if prints || s.patience == 0 {
		s.heard, s.patience, s.extended = time.Now(), max(s.printer.idle(), chunk.Patience), false
	}
	if prints {
		s.printedAt = time.Now()
		s.notePrinting()
		s.printer.bringToFront(s)
	}
}

func (s *session) press(ctx context.Context, button la50.Button) {
	switch {
	case button == la50.FormFeedButton:
		s.endJob(ctx, archive.Button) // each job starts on a fresh sheet
	case s.batch != nil:
		s.edits = append(s.edits, archive.Edit{Kind: archive.LineFeed, At: s.taken})
		s.live.press(button)
	}
}

// finish ends the reading, makes the last job safe, and lets it print to its end.
func (s *session) finish(ctx context.Context) {
	ending := archive.Shutdown
	if s.reading {
		s.live.replies.close()
		s.line.Interrupt()
		s.play(s.take(<-s.results))
	}
	switch {
	case errors.Is(s.ended, io.EOF):
		ending = archive.Close
	case s.stopping.IsZero():
		ending = archive.Broken
	case s.printedAt.After(s.stopping), s.live.panel().Buffered > 0:
		ending = archive.Interrupted
	}
	if s.ended == nil {
		s.ended = context.Canceled
	}
	if s.terminal != nil {
		_ = s.terminal.Flush()
	}

	sealed := s.seal(ctx, ending, s.line.Key != "")
	s.live.replies.close()
	if ending == archive.Close && !s.lost && s.line.Acknowledge != nil {
		s.line.Acknowledge()
	}
	s.line.Interrupt()
	s.live.replies.wait()
	if sealed == nil {
		return
	}
	// A line that will be opened again isn't kept waiting for the paper.
	for s.line.Key == "" && ctx.Err() == nil {
		changed := s.printer.service.condition.wait()
		next := s.obey()
		if s.live.panel().Buffered == 0 {
			break
		}
		select {
		case <-changed:
		case <-time.After(until(next)):
		case <-ctx.Done():
		}
	}
	s.live.endJob(s.state)
	sealed.handOver()
}

// The zero time means never in these.

func due(t, now time.Time) bool { return !t.IsZero() && !now.Before(t) }

func until(t time.Time) time.Duration {
	if t.IsZero() {
		return time.Hour
	}
	return time.Until(t)
}

func earliest(times ...time.Time) (first time.Time) {
	for _, t := range times {
		if first.IsZero() || !t.IsZero() && t.Before(first) {
			first = t
		}
	}
	return first
}

func latest(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
