package network

import (
	"sync/atomic"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

const (
	// A client has paused when a read has waited for clientPause. An answer is
	// held for no longer than maxReplyDelay.
	clientPause   = 25 * time.Millisecond
	maxReplyDelay = time.Second

	pauseCheck = clientPause / 5
)

// delayReplies holds a line's answers until its client pauses or has finished.
//
// A file that is copied to the port may have a status request in it. Its sender
// never reads, so an answer would make its close a reset, which throws away
// what it still had to send. A host that wants its answer stops to wait for it.
func delayReplies(line *input.Line) {
	var waiting atomic.Pointer[time.Time] // since when, or nil between reads
	var ended atomic.Bool
	read, interrupt := line.Read, line.Interrupt

	line.Read = func(buffer []byte) (input.Chunk, error) {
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
		for began := time.Now(); !ended.Load() && time.Since(began) < maxReplyDelay; time.Sleep(pauseCheck) {
			if since := waiting.Load(); since != nil && time.Since(*since) >= clientPause {
				return
			}
		}
	}
}
