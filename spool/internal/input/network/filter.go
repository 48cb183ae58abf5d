package network

import (
	"bytes"
	"errors"
	"io"
	"log/slog"
	"os"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

const (
	// Bytes that may be the start of a message are held through holdLimit of
	// silence. A line end alone, which most printouts end with, is held through
	// one shortHold, or half the idle time if that is less.
	holdLimit = 2 * time.Second
	shortHold = 500 * time.Millisecond
)

// A filter takes out of a connection what is not printing.
//
// It holds bytes back only while they may be such a message, and passes them
// on as soon as they can't be, or after a silence. No message has an escape
// sequence in it, so a status request is never held.
type filter struct {
	read timedRead
	idle time.Duration // the silence that ends a job
	log  *slog.Logger

	// greetings says to look for a greeting and a farewell.
	greetings bool

	// only recognises what is no job if the connection brings nothing else.
	only func(data []byte) match

	// answer, if not nil, is called for a whole match of only, at the first
	// pause. The match is then held until the connection ends or brings more.
	answer func(data []byte)

	// dropped is what only matched, once the connection has ended.
	dropped []byte

	pending  []byte // read, and not passed on
	ready    int    // how much of pending is known to be printing
	match    match  // of the rest of pending
	farewell bool   // the rest is a farewell, or part of one
	started  bool   // something has turned out to be printing
	greeted  bool
	answered bool
	silence  time.Duration // since the last byte
	err      error         // due after pending
}

// next is an [input.Line]'s Read.
func (f *filter) next(buffer []byte) (input.Chunk, error) {
	if len(f.pending) == 0 && f.started && !f.greetings {
		n, err := f.read(buffer, 0)
		return input.Chunk{Data: buffer[:n]}, err
	}
	if f.ready == 0 && f.err == nil {
		f.fill(buffer)
	}
	n := f.ready
	if f.err == nil {
		n = min(n, len(buffer))
	}
	chunk := input.Chunk{Data: append(buffer[:0], f.pending[:n]...)}
	if f.pending, f.ready = f.pending[n:], f.ready-n; len(f.pending) == 0 {
		f.pending = nil
	} else if f.started {
		// The job in hand must not end without the bytes that are held.
		chunk.More, chunk.IdleTimeout = true, 2*holdLimit
	}
	return chunk, f.err
}

// fill reads once, and decides what it can.
func (f *filter) fill(buffer []byte) {
	var wait time.Duration
	if len(f.pending) > 0 && !f.answered {
		if wait = shortHold; f.started && f.idle > 0 {
			wait = min(wait, max(f.idle/2, time.Millisecond))
		}
	}
	n, err := f.read(buffer, wait)
	if n > 0 {
		f.pending, f.silence, f.answered = append(f.pending, buffer[:n]...), 0, false
		f.classify()
	}
	switch {
	case errors.Is(err, errSilence):
		f.silence += wait
		f.pause()
	case err != nil:
		f.end(err)
	}
}

// classify finds how much of pending is printing.
func (f *filter) classify() {
	f.farewell = false
	if !f.started {
		greeting := f.skipGreeting()
		if f.match = f.only(f.pending); f.match != noMatch {
			return
		}
		if greeting == partMatch {
			f.match = partMatch
			return
		}
	}
	f.ready, f.match = len(f.pending), noMatch
	if f.greetings {
		f.ready, f.match = findFarewell(f.pending)
		f.farewell = true
	}
	f.started = f.started || f.ready > 0
}

func (f *filter) skipGreeting() match {
	if !f.greetings || f.greeted {
		return noMatch
	}
	m, length := greetings.matchStart(f.pending)
	if m == wholeMatch {
		f.logMessage(f.pending[:length])
		f.pending, f.greeted = f.pending[length:], true
	}
	return m
}

func (f *filter) pause() {
	switch {
	case f.tryAnswer():
	case f.silence >= holdLimit, len(bytes.Trim(f.pending, "\r\n")) == 0:
		f.release()
	}
}

// tryAnswer answers what is pending, if it is to be answered, and reports whether it has been.
func (f *filter) tryAnswer() bool {
	if !f.answered && f.match == wholeMatch && !f.farewell && f.answer != nil {
		f.answered = true
		f.answer(f.pending)
	}
	return f.answered
}

// end settles what is held when the reading ends. After a whole message, even a
// reset is an orderly end: a peer that closes with our XON unread causes one.
func (f *filter) end(err error) {
	f.err = err
	interrupted := errors.Is(err, os.ErrDeadlineExceeded) // so more may have been coming
	if !f.tryAnswer() && (f.match != wholeMatch || interrupted) {
		f.release()
		return
	}
	if message := f.pending[f.ready:]; f.farewell {
		f.logMessage(message)
	} else {
		f.dropped = message
	}
	f.pending, f.err = f.pending[:f.ready], io.EOF
}

func (f *filter) release() {
	f.ready, f.match, f.started = len(f.pending), noMatch, true
}

func (f *filter) logMessage(message []byte) {
	f.log.Info("the far end says: " + archive.Plain(string(message)))
}
