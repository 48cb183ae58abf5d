package spool

import (
	"io"
	"sync"
	"time"
)

const (
	// maxUnsent bounds the answers that wait for a host which doesn't read them.
	maxUnsent = 16 << 10

	// replyGrace is how long the last answers are given to go out.
	replyGrace = time.Second

	// replyPace is the LA50's rate of sending (LA50 2.1.1.2).
	replyPace = time.Second / 100
)

// replies carries the printer's answers to a host, and never waits for it.
type replies struct {
	wake chan struct{}
	done chan struct{}

	mu     sync.Mutex
	unsent []byte
	closed bool
}

// newReplies starts sending to host. Both it and awaitTurn may be nil.
func newReplies(host io.Writer, awaitTurn func(), paced bool) *replies {
	r := &replies{wake: make(chan struct{}, 1), done: make(chan struct{}), closed: host == nil}
	if host == nil {
		close(r.done)
		return r
	}
	go func() {
		defer close(r.done)
		for range r.wake {
			if awaitTurn != nil {
				awaitTurn()
			}
			for data := r.next(paced); len(data) > 0; data = r.next(paced) {
				// Whether the host is still there is for the reading side to find out.
				if _, err := host.Write(data); err == nil && paced {
					time.Sleep(replyPace)
				}
			}
		}
	}()
	return r
}

func (r *replies) next(paced bool) []byte {
	r.mu.Lock()
	defer r.mu.Unlock()
	n := len(r.unsent)
	if paced {
		n = min(n, 1)
	}
	data := r.unsent[:n]
	r.unsent = r.unsent[n:]
	return data
}

// Write queues an answer, or drops it whole if the host has stopped reading.
func (r *replies) Write(answer []byte) (int, error) {
	r.queue(answer, maxUnsent)
	return len(answer), nil
}

// signal queues XON or XOFF, for which there is room that answers can't take.
func (r *replies) signal(code byte) { r.queue([]byte{code}, 2*maxUnsent) }

func (r *replies) queue(data []byte, limit int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed || len(r.unsent) > limit {
		return
	}
	r.unsent = append(r.unsent, data...)
	select {
	case r.wake <- struct{}{}:
	default:
	}
}

// close takes no more answers, and gives those that wait a moment to go out.
func (r *replies) close() {
	r.mu.Lock()
	first := !r.closed
	r.closed = true
	r.mu.Unlock()
	if first {
		close(r.wake)
		r.wait()
	}
}

// wait is bounded, because not every port lets a write be interrupted.
func (r *replies) wait() {
	select {
	case <-r.done:
	case <-time.After(replyGrace):
	}
}
