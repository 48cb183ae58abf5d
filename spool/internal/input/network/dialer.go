package network

import (
	"bytes"
	"context"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/fanfold-printer/fanfold/internal/telnet"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// The wait between calls doubles from firstRedial to lastRedial. It stays
// short, because a simulator throws away what it prints on an unconnected line.
const (
	firstRedial = 100 * time.Millisecond
	lastRedial  = 5 * time.Second
	dialTimeout = 10 * time.Second
)

// A call that ends within shortCall has ended at once. If it brought no more
// than maxComplaint bytes of plain text, they may be a complaint that we don't know.
const (
	shortCall    = 2 * time.Second
	maxComplaint = 256
)

// A Dialer keeps a connection open to a host. All its calls are one line, so
// the printer's state carries over from each to the next.
type Dialer struct {
	Address Address
	XON     bool
	Idle    time.Duration // the silence that ends a job
	Printer input.Printer
	Status  *input.Status

	// failing says that the last call ended at once with nothing to print. The
	// input stays down until one does better, so the log says each thing once.
	failing bool

	// suspect is what the last call brought, if it may be a complaint.
	suspect []byte
}

// Run implements [input.Input].
func (d *Dialer) Run(ctx context.Context) {
	wait := firstRedial
	for {
		began := time.Now()
		connected, problem := d.call(ctx)
		if ctx.Err() != nil {
			return
		}
		d.Status.Down(problem + "; redialling")
		if connected && time.Since(began) > lastRedial {
			wait = firstRedial // a host that hangs up at once is backed off from too
		}
		if !input.Sleep(ctx, wait) {
			return
		}
		wait = min(2*wait, lastRedial)
	}
}

// call dials once, serves the line, and says how it ended.
func (d *Dialer) call(ctx context.Context) (connected bool, problem string) {
	dialer := net.Dialer{Timeout: dialTimeout}
	dialled, err := dialer.DialContext(ctx, "tcp", d.Address.HostPort)
	if err != nil {
		d.suspect = nil
		return false, "cannot connect: " + Cause(err).Error()
	}
	conn := newConn(dialled.(*net.TCPConn))
	defer conn.Close()
	d.Status.Connected(1)
	defer d.Status.Connected(-1)

	c := &call{dialer: d, began: time.Now()}
	if !d.failing {
		c.showUp()
	}
	defer time.AfterFunc(shortCall, c.showUp).Stop()
	f := &filter{idle: d.Idle, log: d.Status.Log, greetings: true, only: c.matchComplaint}
	err = d.Printer.Serve(ctx, c.line(conn, f))
	c.up.Do(func() {}) // the timer is too late now
	return true, c.outcome(f.dropped, err)
}

// Close implements [input.Input].
func (*Dialer) Close() error { return nil }

// A call is one of a [Dialer]'s connections.
type call struct {
	dialer  *Dialer
	began   time.Time
	lasted  time.Duration // until the last read returned
	printed []byte        // its start, to one byte more than maxComplaint
	up      sync.Once
}

func (c *call) showUp() { c.up.Do(func() { c.dialer.Status.Up("connected") }) }

func (c *call) line(conn *Conn, f *filter) *input.Line {
	d := c.dialer
	stream := telnet.Sniff(conn)
	if d.Address.Telnet {
		stream = telnet.Client(conn, telnet.Terminal{})
	}
	line := newLine(conn, stream, archive.Source{Input: archive.Connect, Address: d.Address.String()}, f)
	line.Key, line.XON = "connect "+d.Address.String(), d.XON
	line.Read = func(buffer []byte) (input.Chunk, error) {
		chunk, err := f.next(buffer)
		if len(chunk.Data) > 0 {
			c.showUp()
		}
		c.printed = append(c.printed, chunk.Data[:min(len(chunk.Data), maxComplaint+1-len(c.printed))]...)
		c.lasted = time.Since(c.began)
		return chunk, err
	}
	return line
}

// matchComplaint recognises a known complaint, or the last call's text over again.
func (c *call) matchComplaint(data []byte) match {
	m, suspect := complaints.match(data), c.dialer.suspect
	switch {
	case len(suspect) == 0, time.Since(c.began) > shortCall, !bytes.HasPrefix(suspect, data):
		return m
	case len(data) == len(suspect):
		return wholeMatch
	default:
		return max(m, partMatch)
	}
}

// outcome notes what the next call needs to know of this one, and says how it ended.
func (c *call) outcome(complaint []byte, err error) (problem string) {
	d := c.dialer
	short, wasFailing := c.lasted <= shortCall, d.failing
	d.failing = len(complaint) > 0 || short && len(c.printed) == 0
	if len(complaint) > 0 && bytes.Equal(complaint, d.suspect) {
		return "the host says the same on each call and hangs up, so it is filed only once: " + archive.Plain(string(complaint))
	}
	if d.suspect = nil; short && mayBeComplaint(c.printed) {
		d.suspect = c.printed
	}
	switch {
	case len(complaint) > 0:
		return "the far end refuses the call: " + archive.Plain(string(complaint))
	case d.failing && wasFailing:
		return "the host hangs up at once" // by a reset or not, as chance has it
	case err != nil:
		return "the connection broke: " + Cause(err).Error()
	default:
		return "the host hung up"
	}
}

// mayBeComplaint is false of anything with a form feed or an escape sequence,
// which is meant for a printer however often it comes.
func mayBeComplaint(text []byte) bool {
	const plainControls = "\r\n\a\x00"
	return len(text) <= maxComplaint && !slices.ContainsFunc(text, func(b byte) bool {
		return isControl(b) && bytes.IndexByte([]byte(plainControls), b) < 0
	})
}
