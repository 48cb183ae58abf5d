// Package telnet speaks the Telnet protocol (RFC 854) over a network connection.
//
// A [Conn] reads and writes only the data. Commands, option negotiation, the
// doubling of 0xFF and the NUL that follows a lone CR are put in and taken out
// here. Negotiation is answered from Read, so somebody has to keep reading.
//
// The options known are binary transmission (RFC 856), echo (RFC 857), suppress
// go-ahead (RFC 858), terminal type (RFC 1091) and window size (RFC 1073).
// Every other is refused. In a direction that is binary, CR has no NUL added
// or taken away. Bytes that only look like the start of a command are data.
// Go Ahead, Are You There and the editing commands are ignored, as RFC 854 lets
// a system that lacks them do. A Synch discards nothing: it may be a printout.
package telnet

import (
	"encoding/binary"
	"errors"
	"net"
	"os"
	"sync"
)

// Commands (RFC 854).
const (
	firstCommand = 236 // EOF, the lowest code that any RFC gives a meaning
	se           = 240
	brk          = 243
	sb           = 250
	will         = 251
	wont         = 252
	do           = 253
	dont         = 254
	iac          = 255
)

// Terminal describes the terminal behind a client.
type Terminal struct {
	// Type is told to a host that asks, for instance "vt220". With none, the option is refused.
	Type string

	// Columns and Rows are told to a host that asks. With none, the option is refused.
	Columns, Rows int
}

// A Conn is a Telnet connection. One goroutine may read while others write.
type Conn struct {
	net.Conn

	// These belong to the reader.
	decoder decoder
	err     error // due once the decoder's last bytes are read

	// writing keeps commands and data from interleaving. It is taken before mu.
	writing sync.Mutex

	mu       sync.Mutex
	terminal Terminal
	options  options
	mute     bool   // negotiation is followed but not answered
	outbox   []byte // commands waiting to be sent
}

// Client starts Telnet on a connection that we dialled. It offers nothing until
// the host does, so that a port which turns out to be raw sees no commands.
func Client(conn net.Conn, terminal Terminal) *Conn {
	c := wrap(conn)
	c.terminal = terminal
	c.options.client = true
	return c
}

// Server starts Telnet on a connection that we accepted. Its first Read or
// Write asks for a binary line in both directions.
func Server(conn net.Conn) *Conn {
	c := wrap(conn)
	c.askBinary()
	c.ask(will, optSuppressGoAhead)
	return c
}

func wrap(conn net.Conn) *Conn {
	keepUrgentDataInline(conn)
	c := &Conn{Conn: conn}
	c.decoder.peer = c
	return c
}

// Read reads data. It returns at least one byte, or an error.
func (c *Conn) Read(p []byte) (int, error) {
	for len(p) > 0 {
		// A peer that has stopped listening may still have data on its way,
		// so a failure to answer doesn't end the reading.
		if c.hasUnsent() {
			_ = c.send(nil)
		}
		if n := c.decoder.takeHeld(p); n > 0 {
			return n, nil
		}
		if c.err != nil {
			return 0, c.err
		}
		n, err := c.Conn.Read(p)
		n = c.decoder.decode(p[:n])
		if err != nil && !errors.Is(err, os.ErrDeadlineExceeded) {
			if c.decoder.end(); len(c.decoder.held) > 0 {
				c.err, err = err, nil
			}
		}
		if n > 0 || err != nil {
			if c.hasUnsent() {
				_ = c.send(nil)
			}
			return n, err
		}
	}
	return 0, nil
}

// Write sends data. A CR LF pair must come in one call, or it is sent as a
// lone CR and a lone LF.
func (c *Conn) Write(p []byte) (int, error) {
	c.mu.Lock()
	isBinary := c.options.ours[optBinary] == on
	c.mu.Unlock()

	wire := make([]byte, 0, len(p)+8)
	for i, b := range p {
		wire = append(wire, b)
		switch {
		case b == iac:
			wire = append(wire, iac)
		case b == '\r' && !isBinary && (i+1 == len(p) || p[i+1] != '\n'):
			wire = append(wire, 0)
		}
	}
	if err := c.send(wire); err != nil {
		return 0, err
	}
	return len(p), nil
}

// Break sends the Break key.
func (c *Conn) Break() error { return c.send([]byte{iac, brk}) }

// Resize tells the host a new window size, now if it has asked, else when it does.
func (c *Conn) Resize(columns, rows int) error {
	c.mu.Lock()
	c.terminal.Columns, c.terminal.Rows = columns, rows
	if c.options.ours[optWindowSize] == on {
		c.postWindowSize()
	}
	c.mu.Unlock()
	return c.send(nil)
}

func (c *Conn) hasUnsent() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return len(c.outbox) > 0
}

// send writes the waiting commands, then wire.
func (c *Conn) send(wire []byte) error {
	c.writing.Lock()
	defer c.writing.Unlock()

	c.mu.Lock()
	out := c.outbox
	c.outbox = nil
	c.mu.Unlock()

	if out = append(out, wire...); len(out) == 0 {
		return nil
	}
	_, err := c.Conn.Write(out)
	return err
}

func (c *Conn) post(command ...byte) {
	if !c.mute {
		c.outbox = append(c.outbox, command...)
	}
}

func (c *Conn) postSubnegotiation(o option, parameters []byte) {
	c.post(iac, sb, byte(o))
	for _, b := range parameters {
		if b == iac {
			c.post(iac)
		}
		c.post(b)
	}
	c.post(iac, se)
}

func (c *Conn) postWindowSize() {
	var size []byte
	for _, n := range [...]int{c.terminal.Columns, c.terminal.Rows} {
		size = binary.BigEndian.AppendUint16(size, uint16(min(max(n, 0), 0xFFFF)))
	}
	c.postSubnegotiation(optWindowSize, size)
}
