package line

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/filing"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

// syncInterval bounds what a power failure can take from a line that has no acknowledgements.
const syncInterval = time.Second

// A job in hand is searched for banner and trailer pages after scanQuiet of
// silence, or scanInterval of printing, but for at most a tenth of the time.
const (
	scanQuiet    = 300 * time.Millisecond
	scanInterval = 2 * time.Second
	scanShare    = 10
)

// A journalWriter is the part of a session that puts the line on disk. Its offsets count
// from the start of the session.
type journalWriter struct {
	state printer.State // in which the next entry starts
	entry *filing.Entry // nil between jobs
	base  int64         // where the entry starts
	taken int64

	// previous is the last entry, while state is only the live printer's idea of its end.
	previous *filing.Entry

	// These have been taken, and are not yet in the journal.
	arrival   input.Arrival // of the next entry
	unwritten []byte
	edits     []archive.Edit
	bookmark  json.RawMessage

	partial bool // the last chunk was [input.Chunk.Partial]

	// lost says that the service stopped while the disk was failing.
	lost bool

	syncDue    time.Time
	unscanned  time.Time // the first printing since the last scan
	scanRested time.Time
}

// settleState learns the state that the last job left, now that the next one needs it.
func (s *session) settleState() {
	if s.previous != nil && s.entry == nil {
		s.state, s.previous = s.previous.EndState(), nil
		s.live.beginJob(s.state)
	}
}

// write puts what has been taken into the journal. After an error it can be called again.
func (s *session) write() error {
	if s.entry == nil {
		if len(s.unwritten) == 0 {
			return nil
		}
		s.settleState()
		header := journal.Header{Source: s.line.Source, State: s.state, Key: s.line.Key, Bookmarked: s.bookmark != nil}
		header.ID, header.Received = s.arrival.ID, s.arrival.Time
		var err error
		if s.entry, err = s.printer.Begin(header); err != nil {
			return err
		}
		s.arrival = input.Arrival{}
		s.base = s.taken - int64(len(s.unwritten))
	}
	if len(s.unwritten) > 0 {
		if n, err := s.entry.Write(s.unwritten); err != nil {
			s.unwritten = s.unwritten[n:]
			return err
		}
		s.unwritten = s.unwritten[:0]
	}
	for ; len(s.edits) > 0; s.edits = s.edits[1:] {
		edit := s.edits[0]
		edit.At -= s.base
		if err := s.entry.Edit(edit); err != nil {
			return err
		}
	}
	if s.bookmark != nil {
		if err := s.entry.Mark(s.bookmark); err != nil {
			return err
		}
		s.bookmark = nil
	}
	return nil
}

func (s *session) flush(ctx context.Context) { s.retry(ctx, s.write) }

// retry is [filing.Filer.Persist] for a line. While it waits, the host is told to
// stop, and a serial line is still read and answered.
func (s *session) retry(ctx context.Context, write func() error) bool {
	s.lost = s.lost || !s.printer.filer.Persist(ctx, write, func() {
		for again := time.After(filing.RetryInterval); ; {
			s.syncPanel()
			s.request()
			select {
			case result := <-s.results:
				if s.reading = false; !s.deferred.add(result) {
					s.play(s.take(result))
				}
			case <-again:
				return
			}
		}
	})
	return !s.lost
}

func (s *session) notePrinting() {
	now := time.Now()
	s.syncDue = earliest(s.syncDue, now.Add(syncInterval))
	if s.printer.Patterns.Divide() {
		s.unscanned = earliest(s.unscanned, now)
	}
}

func (s *session) scanDue() time.Time {
	if s.unscanned.IsZero() {
		return time.Time{}
	}
	return latest(earliest(s.heard.Add(scanQuiet), s.unscanned.Add(scanInterval)), s.scanRested)
}

// scan files the jobs that a banner or trailer page has ended, while the line goes on.
func (s *session) scan(ctx context.Context) {
	began := time.Now()
	s.unscanned = time.Time{}
	if s.retry(ctx, s.divide) {
		s.entry.Dispatch()
		if tail := s.entry.Tail(); tail.From == tail.To {
			s.endJob(ctx, archive.Trailer) // nothing is left, so the journal can let go of the entry
		}
	}
	s.scanRested = time.Now().Add(scanShare * min(time.Since(began), scanInterval))
}

func (s *session) divide() error {
	divider, _, _ := s.live.progress()
	return s.entry.Divide(divider)
}

func (s *session) endOnSilence(ctx context.Context) {
	if !s.extended {
		_, language, unfinished := s.live.progress()
		if s.entry.Unfinished(language, unfinished) || s.terminal != nil && s.terminal.Status().Transparent {
			s.extended, s.idleTimeout = true, max(s.idleTimeout, unfinishedFactor*s.printer.Idle)
			return
		}
	}
	s.endJob(ctx, archive.Silence)
}

// endJob ends the job in hand, on a line that goes on.
func (s *session) endJob(ctx context.Context, by archive.Ending) {
	if sealed := s.seal(ctx, by); sealed != nil {
		s.handOver(sealed, true)
	}
}

// handOver ends the live printer's job, and has a sealed entry filed. With carry,
// the printer's state passes on to the line's next job.
func (s *session) handOver(sealed *filing.Entry, carry bool) {
	divider, state := s.live.endJob()
	if carry {
		sealed.Carry(state)
		s.state, s.previous = state, sealed
		s.live.beginJob(state)
	}
	sealed.HandOver(divider)
}

// seal puts the job in hand on disk as ended, and returns it if there is one.
func (s *session) seal(ctx context.Context, by archive.Ending) *filing.Entry {
	s.flush(ctx)
	if s.partial && (by == archive.Silence || by == archive.Shutdown || by == archive.Close) {
		by = archive.Stalled
	}
	e := s.entry
	if e != nil {
		s.retry(ctx, func() error { return e.Seal(journal.Seal{By: by}) })
	}
	s.entry, s.syncDue, s.unscanned = nil, time.Time{}, time.Time{}
	if len(s.unwritten) == 0 {
		s.idleTimeout = 0
	}
	if !s.lost {
		return e
	}
	if n := len(s.unwritten); n > 0 {
		s.printer.Log.Error(fmt.Sprintf("stopped while the disk was failing: the last %d bytes from %s are lost", n, s.line.Source.Address))
		s.printer.filer.CountLost(n)
		s.unwritten = nil
	}
	if e != nil {
		e.Abandon()
	}
	return nil
}
