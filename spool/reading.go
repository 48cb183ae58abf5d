package spool

import (
	"context"
	"time"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/intake"
)

const (
	readSize = 32 << 10

	// maxUnwritten is how much of a serial line is kept in memory while the disk fails.
	maxUnwritten = 1 << 20
)

type readResult struct {
	chunk intake.Chunk
	err   error
}

// read is the session's other goroutine. The buffer is the session's from a
// result until its next request.
func (s *session) read() {
	buffer := make([]byte, readSize)
	for size := range s.requests {
		chunk, err := s.line.Read(buffer[:size])
		s.results <- readResult{chunk, err}
	}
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
	if len(chunk.Data) > 0 {
		s.partial = chunk.Partial
		if s.taken == 0 && s.terminal == nil && s.line.Arrival != nil {
			s.arrival = s.line.Arrival()
		}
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
