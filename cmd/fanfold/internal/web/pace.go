package web

import (
	"context"
	"io"
	"net"
	"net/http"
	"sync"
	"time"
)

const (
	// maxConnections leaves file descriptors for the printers.
	maxConnections = 512

	// writePiece is how much a client must take within the site's timeout.
	writePiece = 64 << 10

	// byteTime is the slowest pace of an upload, that of a 2400-baud line.
	byteTime = time.Second / 240
)

// A boundedListener turns away connections beyond its places.
type boundedListener struct {
	*net.TCPListener
	places  chan struct{}
	timeout time.Duration
}

func (l *boundedListener) Accept() (net.Conn, error) {
	for {
		conn, err := l.AcceptTCP()
		if err != nil {
			return nil, err
		}
		select {
		case l.places <- struct{}{}:
			return &pacedConn{conn, conn.CloseWrite, sync.OnceFunc(func() { <-l.places }), l.timeout}, nil
		default:
			_ = conn.Close()
		}
	}
}

// A pacedConn gives up on a client that stops reading. A limit on the whole
// response would cut off a long download and every event stream.
type pacedConn struct {
	net.Conn
	closeWrite func() error
	leave      func()
	timeout    time.Duration
}

func (c *pacedConn) Write(p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		_ = c.SetWriteDeadline(time.Now().Add(c.timeout)) // it fails only if the write will
		var wrote int
		wrote, err = c.Conn.Write(p[n:min(n+writePiece, len(p))])
		n += wrote
	}
	return n, err
}

// CloseWrite lets net/http get a refusal to a client that is still sending.
func (c *pacedConn) CloseWrite() error { return c.closeWrite() }

func (c *pacedConn) Close() error {
	c.leave()
	return c.Conn.Close()
}

// An upload is a request's body that may be of any length, but must keep coming.
// Each byte buys a little time, and no more than the site's timeout can be saved up.
type upload struct {
	body    io.Reader
	control *http.ResponseController
	timeout time.Duration
	credit  time.Duration
	failure error // the sender's, as against the printer's

	mu  sync.Mutex
	cut bool
}

// newUpload returns the body, and a function to call when it has been read.
func (c *Console) newUpload(w http.ResponseWriter, r *http.Request) (u *upload, done func() bool) {
	u = &upload{body: r.Body, control: http.NewResponseController(w), timeout: c.site.timeout, credit: c.site.timeout}
	return u, context.AfterFunc(c.ending, func() { u.allow(stopGrace, true) })
}

func (u *upload) allow(wait time.Duration, last bool) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if !u.cut {
		u.cut = last
		_ = u.control.SetReadDeadline(time.Now().Add(wait))
	}
}

func (u *upload) Read(p []byte) (int, error) {
	u.allow(u.credit, false)
	start := time.Now()
	n, err := u.body.Read(p)
	u.credit = min(u.credit-time.Since(start)+time.Duration(n)*byteTime, u.timeout)
	if err != io.EOF {
		u.failure = err
	}
	return n, err
}
