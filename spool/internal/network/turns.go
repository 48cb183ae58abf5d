package network

import (
	"sync/atomic"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/intake"
)

const (
	// A client has paused when a read has waited for turnPause. An answer is
	// held for no longer than turnLimit.
	turnPause = 25 * time.Millisecond
	turnLimit = time.Second

	turnCheck = turnPause / 5
)

// takeTurns holds a line's answers until its client pauses or has finished.
//
// A file that is copied to the port may have a status request in it. Its sender
// never reads, so an answer would make its close a reset, which throws away
// what it still had to send. A host that wants its answer stops to wait for it.
func takeTurns(line *intake.Line) {
	var waiting atomic.Pointer[time.Time] // since when, or nil between reads
	var ended atomic.Bool
	read, interrupt := line.Read, line.Interrupt

	line.Read = func(buffer []byte) (intake.Chunk, error) {
		waiting.Store(new(time.Now()))
		defer waiting.Store(nil)
		chunk, err := read(buffer)
		if err != nil {
			ended.Store(true)
		}
		return chunk, err
	}
	line.Interrupt = func() {
		ended.Store(true)
		interrupt()
	}
	line.AwaitTurn = func() {
		for began := time.Now(); !ended.Load() && time.Since(began) < turnLimit; time.Sleep(turnCheck) {
			if since := waiting.Load(); since != nil && time.Since(*since) >= turnPause {
				return
			}
		}
	}
}
