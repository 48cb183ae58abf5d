package network

import (
	"context"
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"sync/atomic"
	"time"
)

// writerWait bounds the wait for a write to return. One that takes longer is
// stuck behind a peer that has finished and doesn't read, so nothing broke.
const writerWait = time.Second

// errSilence is how a read with a time limit ends when nothing came.
var errSilence = errors.New("nothing was received in time")

// A Conn is a TCP connection that knows when its first job began to arrive.
//
// It also makes sure that its reader hears of a reset or a time-out. The system
// reports that once, to whoever asks first, and after that a read finds an
// orderly end.
type Conn struct {
	*net.TCPConn
	place

	unread  []byte
	writing chan struct{} // holds a token during a write
	broken  atomic.Pointer[error]

	deadlineMu  sync.Mutex
	interrupted bool
}

func newConn(conn *net.TCPConn) *Conn {
	_ = conn.SetLinger(0)
	return &Conn{TCPConn: conn, writing: make(chan struct{}, 1)}
}

// Release closes the connection in the orderly way, which tells the peer that all is well.
func (c *Conn) Release() {
	_ = c.SetLinger(-1)
	_ = c.Close()
}

// Unread has data read again, before whatever is still to come.
func (c *Conn) Unread(data []byte) { c.unread = data }

func (c *Conn) Write(p []byte) (int, error) {
	c.writing <- struct{}{}
	defer func() { <-c.writing }()
	n, err := c.TCPConn.Write(p)
	if cutShort(err) {
		c.broken.Store(&err)
	}
	return n, err
}

func (c *Conn) Read(p []byte) (int, error) {
	if len(c.unread) > 0 {
		n := copy(p, c.unread)
		c.unread = c.unread[n:]
		return n, nil
	}
	c.awaitPlace()
	n, err := c.TCPConn.Read(p)
	if !errors.Is(err, io.EOF) {
		return n, err
	}
	select { // a write may have been told just now
	case c.writing <- struct{}{}:
		<-c.writing
	case <-time.After(writerWait):
	}
	if broken := c.broken.Load(); broken != nil {
		err = *broken
	}
	return n, err
}

// awaitData waits, with no buffer, until there is something to read or ctx ends.
func (c *Conn) awaitData(ctx context.Context) {
	woken := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		c.setReadLimit(time.Now())
		close(woken)
	})
	if len(c.unread) == 0 {
		c.awaitPlace()
	}
	if !stop() {
		<-woken
	}
	c.setReadLimit(time.Time{})
}

// interrupt makes the read or write in progress, and any later one, fail.
func (c *Conn) interrupt() {
	c.deadlineMu.Lock()
	defer c.deadlineMu.Unlock()
	c.interrupted = true
	_ = c.SetDeadline(time.Now())
}

// setReadLimit sets the deadline for reading, and reports false if it can't
// since the connection is interrupted.
func (c *Conn) setReadLimit(limit time.Time) bool {
	c.deadlineMu.Lock()
	defer c.deadlineMu.Unlock()
	if !c.interrupted {
		_ = c.SetReadDeadline(limit)
	}
	return !c.interrupted
}

// A timedRead reads, and gives up with errSilence after wait, unless that is 0.
type timedRead func(p []byte, wait time.Duration) (int, error)

// timed reads from stream, which is the connection or a protocol on top of it.
func (c *Conn) timed(stream io.Reader) timedRead {
	return func(p []byte, wait time.Duration) (int, error) {
		if wait == 0 {
			return stream.Read(p)
		}
		for {
			c.setReadLimit(time.Now().Add(wait))
			n, err := stream.Read(p)
			if !c.setReadLimit(time.Time{}) || !errors.Is(err, os.ErrDeadlineExceeded) {
				return n, err
			}
			if !c.readable() { // or it was we who were late
				return 0, errSilence
			}
		}
	}
}
