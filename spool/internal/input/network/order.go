package network

import (
	"sync"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// A place is a connection's place in the order of jobs, which it takes when its
// first byte is there to be read.
//
// Goroutines wake in any order, so that alone would shuffle clients that come
// one after another. But such a client has sent its bytes before the next one
// connects. So on accepting a connection, the listener gives the one before it
// its place, if it has bytes waiting. A reader takes its place before it reads,
// so either the listener sees the bytes or the place is already taken.
type place struct {
	mu      sync.Mutex
	arrive  func() input.Arrival // nil once the place is final, or if none is wanted
	arrival input.Arrival
}

// Arrival returns the place of the connection's first job, and after that zero.
// The reader calls it once it has had the job's first byte.
func (p *place) Arrival() input.Arrival {
	p.mu.Lock()
	defer p.mu.Unlock()
	arrival := p.arrival
	p.arrive, p.arrival = nil, input.Arrival{}
	return arrival
}

// KeepPlace says that what has been read so far is the start of a job.
func (p *place) KeepPlace() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.arrive = nil
}

// reserve takes a place if bytes are waiting. It reports whether a reader should wait for some.
func (c *Conn) reserve(giveUpIfIdle bool) (idle bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case c.arrive == nil:
		return false
	case !c.readable():
		if giveUpIfIdle {
			c.arrival = input.Arrival{}
		}
		return true
	case c.arrival == input.Arrival{}:
		c.arrival = c.arrive()
	}
	return false
}

// awaitPlace comes before each read. A place that was taken for bytes that were
// no job, such as Telnet's negotiation, is given up when the connection idles.
func (c *Conn) awaitPlace() {
	if !c.reserve(true) {
		return
	}
	if raw, err := c.SyscallConn(); err == nil {
		waited := false
		_ = raw.Read(func(fd uintptr) bool { // the read that follows meets any error
			ready := waited || readable(fd)
			waited = true
			return ready
		})
	}
	c.reserve(false)
}

// readable reports whether a read would return at once.
func (c *Conn) readable() (ready bool) {
	if raw, err := c.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { ready = readable(fd) })
	}
	return ready
}
