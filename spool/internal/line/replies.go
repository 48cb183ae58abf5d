package line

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
// Its goroutine runs only while there is something to send.
type replies struct {
	host      io.Writer
	awaitTurn func()
	paced     bool

	mu     sync.Mutex
	unsent []byte
	closed bool
	sent   chan struct{} // closed when the goroutine ends; nil while there is none
}

// newReplies returns a queue for host. Both it and awaitTurn may be nil.
func newReplies(host io.Writer, awaitTurn func(), paced bool) *replies {
	return &replies{host: host, awaitTurn: awaitTurn, paced: paced, closed: host == nil}
}

func (r *replies) send() {
	if r.awaitTurn != nil {
		r.awaitTurn()
	}
	for data := r.next(); len(data) > 0; data = r.next() {
		// Whether the host is still there is for the reading side to find out.
		if _, err := r.host.Write(data); err == nil && r.paced {
			time.Sleep(replyPace)
		}
	}
}

func (r *replies) next() []byte {
	r.mu.Lock()
	defer r.mu.Unlock()
	n := len(r.unsent)
	if n == 0 {
		close(r.sent)
		r.sent = nil
	} else if r.paced {
		n = 1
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
	if r.sent == nil {
		r.sent = make(chan struct{})
		go r.send()
	}
}

// close takes no more answers, and gives those that wait a moment to go out.
func (r *replies) close() {
	r.mu.Lock()
	first := !r.closed
	r.closed = true
	r.mu.Unlock()
	if first {
		r.wait()
	}
}

// wait is bounded, because not every port lets a write be interrupted.
func (r *replies) wait() {
	r.mu.Lock()
	sent := r.sent
	r.mu.Unlock()
	if sent == nil {
		return
	}
	select {
	case <-sent:
	case <-time.After(replyGrace):
	}
}
