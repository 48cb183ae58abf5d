package link

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
	"time"

	"go.bug.st/serial"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/serialport"
)

const (
	breakTime = 275 * time.Millisecond // a VT102's

	// The host is stopped with this much waiting to be shown, and started
	// again when all of it has been. What it sends regardless is kept, up to
	// maxWaiting; the port is then left unread.
	stopAt     = 4 << 10
	maxWaiting = 16 << 20
)

// A SerialPort is a device and its settings.
type SerialPort struct {
	Device string
	Format serialport.Format
	XON    bool // XON/XOFF, in both directions
}

// port is what we use of serial.Port.
type port interface {
	io.ReadWriteCloser
	Drain() error
	Break(time.Duration) error
}

// serialLink does XON/XOFF itself, as go.bug.st/serial turns the system's off.
type serialLink struct {
	plain
	port port
	xon  bool

	mu          sync.Mutex
	changed     sync.Cond
	waiting     bytes.Buffer
	err         error
	stopped     bool // by the host
	hostStopped bool // by us
}

// OpenSerial opens a serial port.
func OpenSerial(p SerialPort) (Link, error) {
	if _, err := os.Stat(p.Device); errors.Is(err, fs.ErrNotExist) && !isCOM(p.Device) {
		return nil, fmt.Errorf(`%s: no such device; "fanfold ports" lists the serial ports, a host is telnet://%s, and a command follows "--"`,
			p.Device, p.Device)
	}
	opened, err := serial.Open(p.Device, p.Format.Mode())
	if err != nil {
		return nil, fmt.Errorf("serial port %s: %w; %s", p.Device, err, mend(err))
	}
	return newSerialLink(opened, p.XON), nil
}

// isCOM reports whether a name is one of Windows's, which are not files.
func isCOM(name string) bool {
	return len(name) > len("COM") && bytes.EqualFold([]byte(name[:len("COM")]), []byte("COM")) && os.PathSeparator == '\\'
}

func mend(err error) string {
	if e, ok := errors.AsType[*serial.PortError](err); ok {
		switch e.Code() {
		case serial.PortBusy:
			return "stop the program that has it open"
		case serial.PermissionDenied:
			return "join the group that owns it, usually dialout"
		case serial.InvalidSpeed:
			return "choose another --baud"
		default:
		}
	}
	return `"fanfold ports" lists the serial ports`
}

func newSerialLink(p port, xon bool) *serialLink {
	l := &serialLink{port: p, xon: xon}
	l.changed.L = &l.mu
	l.signal(ansi.XON) // as a terminal does at power-up
	go l.listen()
	return l
}

// signal sends XON or XOFF, which go even while the host has stopped us.
func (l *serialLink) signal(c byte) {
	if l.xon {
		_, _ = l.port.Write([]byte{c}) // a port that has gone is reported by listen
	}
}

// listen reads all the time, so that an XOFF is seen even while the screen is held.
func (l *serialLink) listen() {
	buffer := make([]byte, 1024)
	for {
		n, err := l.port.Read(buffer)
		if n == 0 && err == nil { // how the library reports a pulled plug, on some systems
			err = io.ErrUnexpectedEOF
		}
		if !l.arrive(buffer[:n], err) {
			return
		}
	}
}

func (l *serialLink) arrive(data []byte, err error) (more bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, c := range data {
		if l.xon && (c == ansi.XON || c == ansi.XOFF) {
			l.stopped = c == ansi.XOFF
		} else {
			l.waiting.WriteByte(c)
		}
	}
	if l.waiting.Len() >= stopAt && !l.hostStopped {
		l.hostStopped = true
		l.signal(ansi.XOFF)
	}
	if err != nil && l.err == nil {
		l.err = fmt.Errorf("the serial port has gone: %w", err)
	}
	l.changed.Broadcast()
	for l.waiting.Len() >= maxWaiting && l.err == nil {
		l.changed.Wait()
	}
	return l.err == nil
}

func (l *serialLink) Read(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.waiting.Len() == 0 {
		if l.err != nil {
			return 0, l.err
		}
		l.changed.Wait()
	}
	n, _ := l.waiting.Read(p)
	if l.waiting.Len() == 0 && l.hostStopped {
		l.hostStopped = false
		l.signal(ansi.XON)
	}
	l.changed.Broadcast()
	return n, nil
}

// Write keeps the system's buffer nearly empty, since what is in there can't
// be stopped by an XOFF.
func (l *serialLink) Write(p []byte) (int, error) {
	const piece = 8
	for n := 0; n < len(p); {
		l.mu.Lock()
		for l.stopped && l.err == nil {
			l.changed.Wait()
		}
		err := l.err
		l.mu.Unlock()
		if err != nil {
			return n, err
		}
		sent, err := l.port.Write(p[n:min(n+piece, len(p))])
		if n += sent; err != nil {
			return n, err
		}
		_ = l.port.Drain() // it only paces us
	}
	return len(p), nil
}

func (l *serialLink) Resume() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.stopped = false
	l.changed.Broadcast()
}

func (l *serialLink) Break() error { return l.port.Break(breakTime) }

func (l *serialLink) Close() error {
	l.mu.Lock()
	if l.err == nil {
		l.err = io.EOF
	}
	l.changed.Broadcast()
	l.mu.Unlock()
	return l.port.Close()
}
