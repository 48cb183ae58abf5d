package spool

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/archive"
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

// A tape is the part of a session that puts the line on disk. Its offsets count
// from the start of the session.
type tape struct {
	state printer.State // in which the next entry starts
	batch *batch        // nil between jobs
	base  int64         // where the batch starts
	taken int64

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

// write puts what has been taken into the journal. After an error it can be called again.
func (s *session) write() error {
	if s.batch == nil {
		if len(s.unwritten) == 0 {
			return nil
		}
		header := journal.Header{Source: s.line.Source, State: s.state, Key: s.line.Key, Bookmarked: s.bookmark != nil}
		header.ID, header.Received = s.arrival.ID, s.arrival.Time
		if header.Key != "" {
			header.Turn = s.printer.service.memory.get(header.Key).Turn + 1
		}
		var err error
		if s.batch, err = s.printer.begin(header); err != nil {
			return err
		}
		s.arrival = input.Arrival{}
		s.base = s.taken - int64(len(s.unwritten))
	}
	if len(s.unwritten) > 0 {
		if n, err := s.batch.Write(s.unwritten); err != nil {
			s.unwritten = s.unwritten[n:]
			return err
		}
		s.unwritten = s.unwritten[:0]
	}
	for ; len(s.edits) > 0; s.edits = s.edits[1:] {
		edit := s.edits[0]
		edit.At -= s.base
		if err := s.batch.Edit(edit); err != nil {
			return err
		}
	}
	if s.bookmark != nil {
		if err := s.batch.Mark(s.bookmark); err != nil {
			return err
		}
		s.bookmark = nil
	}
	return nil
}

func (s *session) flush(ctx context.Context) { s.retry(ctx, s.write) }

// retry is [Service.persist] for a line. While it waits, the host is told to
// stop, and a serial line is still read and answered.
func (s *session) retry(ctx context.Context, write func() error) bool {
	s.lost = s.lost || !s.printer.service.persistWhile(ctx, write, func() {
		for again := time.After(retryInterval); ; {
			s.obey()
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
	if s.printer.patterns.cuts() {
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
	if s.retry(ctx, s.batch.divide) {
		s.batch.dispatch()
		if tail := s.batch.Tail(); tail.From == tail.To {
			s.endJob(ctx, archive.Trailer) // nothing is left, so the journal can let go of the entry
		}
	}
	s.scanRested = time.Now().Add(scanShare * min(time.Since(began), scanInterval))
}

func (s *session) endOnSilence(ctx context.Context) {
	if !s.extended {
		if _, unfinished := s.batch.stateAfter(s.batch.Tail()); unfinished || s.terminal != nil && s.terminal.Status().Transparent {
			s.extended, s.patience = true, max(s.patience, unfinishedPatience*s.printer.idle())
			return
		}
	}
	s.endJob(ctx, archive.Silence)
}

// endJob ends the job in hand, on a line that goes on.
func (s *session) endJob(ctx context.Context, by archive.Ending) {
	if sealed := s.seal(ctx, by, true); sealed != nil {
		s.live.endJob(s.state)
		sealed.handOver()
	}
}

// seal puts the job in hand on disk as ended, and returns it if there is one.
// With carry, the printer's state passes on to the line's next job.
func (s *session) seal(ctx context.Context, by archive.Ending, carry bool) *batch {
	s.flush(ctx)
	if s.partial && (by == archive.Silence || by == archive.Shutdown || by == archive.Close) {
		by = archive.Stalled
	}
	b := s.batch
	if b != nil && s.retry(ctx, func() error { return b.Seal(journal.Seal{By: by}) }) && carry {
		s.state, _ = b.stateAfter(b.Tail())
		s.retry(ctx, func() error { return b.remember(s.state) })
	}
	s.batch, s.syncDue, s.unscanned = nil, time.Time{}, time.Time{}
	if len(s.unwritten) == 0 {
		s.patience = 0
	}
	if !s.lost {
		return b
	}
	if n := len(s.unwritten); n > 0 {
		s.printer.log.Error(fmt.Sprintf("stopped while the disk was failing: the last %d bytes from %s are lost", n, s.line.Source.Address))
		s.printer.service.lost.Add(int64(n))
		s.unwritten = nil
	}
	if b != nil {
		b.abandon()
	}
	return nil
}
