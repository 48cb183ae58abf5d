package lpd

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

const (
	maxCommand = 4096

	// stallLimit is how long a client may say nothing.
	stallLimit = 10 * time.Minute

	// answerWait is the silence after which a client is taken to be waiting for us.
	answerWait = time.Second
)

var errRanOn = errors.New("a file ran past its declared length")

// notLPD is an error with the bytes that came instead of a command. They may be
// the start of a printout.
type notLPD struct{ data []byte }

func (notLPD) Error() string { return "that was not an LPD command; send raw data to a --listen port" }

// A connection is what we use of a [network.Conn].
type connection interface {
	net.Conn
	KeepPlace()
	Arrival() input.Arrival
}

// A refusal is an error that the client has been told of.
type refusal struct{ error }

// A client is one connection, read as commands and files.
type client struct {
	conn    connection
	in      *bufio.Reader
	timeout time.Duration
}

func newClient(conn connection) *client {
	c := &client{conn: conn, timeout: stallLimit}
	c.in = bufio.NewReaderSize(c, maxCommand)
	return c
}

// Read reads from the connection with a fresh deadline.
func (c *client) Read(p []byte) (int, error) {
	_ = c.conn.SetDeadline(time.Now().Add(c.timeout))
	return c.conn.Read(p)
}

// command reads a code, from 1 to last, and the rest of its line.
func (c *client) command(last byte) (code byte, operands string, err error) {
	first, err := c.in.Peek(1)
	if err != nil {
		return 0, "", err
	}
	c.conn.KeepPlace()
	var line []byte
	if code = first[0]; 1 <= code && code <= last {
		if line, err = c.in.ReadSlice('\n'); err == nil {
			return code, string(line[1:]), nil
		}
	}
	rest, _ := c.in.Peek(c.in.Buffered())
	data := slices.Concat(line, rest)
	_, _ = c.in.Discard(len(rest))
	return 0, "", notLPD{data}
}

// cutOperand splits the first operand from the rest, at white space (RFC 1179, 3.1).
func cutOperand(operands string) (first, rest string) {
	const space = " \t\v\f"
	at := strings.IndexAny(operands, space)
	if at < 0 {
		return operands, ""
	}
	return operands[:at], strings.TrimLeft(operands[at:], space)
}

func (c *client) say(text string) error {
	_ = c.conn.SetWriteDeadline(time.Now().Add(stallLimit))
	_, err := io.WriteString(c.conn, text)
	return err
}

func (c *client) accept() error { return c.say("\x00") }

func (c *client) refuse(why error) error {
	if err := c.say("\x01"); err != nil {
		return why
	}
	return refusal{why}
}

// counted copies a file of known length, and reads the NUL that follows it.
// Some clients leave that out and wait. If it is only late, it is passed over
// before the next command. After errRanOn, the rest of the file is still to be read.
func (c *client) counted(to io.Writer, length int64) error {
	for left := length; left > 0; { // io.CopyN would give each client a second buffer
		if _, err := c.in.Peek(1); errors.Is(err, io.EOF) {
			return fmt.Errorf("hung up after %d of %d bytes", length-left, length)
		} else if err != nil {
			return err
		}
		data, _ := c.in.Peek(int(min(left, int64(c.in.Buffered()))))
		if _, err := to.Write(data); err != nil {
			return err
		}
		_, _ = c.in.Discard(len(data))
		left -= int64(len(data))
	}
	switch next, err := c.peekWithin(1, answerWait); {
	case errors.Is(err, io.EOF), errors.Is(err, os.ErrDeadlineExceeded):
		return nil
	case err != nil:
		return err
	case next[0] != 0:
		return fmt.Errorf("%w of %d bytes", errRanOn, length)
	}
	_, err := c.in.Discard(1)
	return err
}

// peekWithin peeks at n bytes, unless the client is silent for wait.
func (c *client) peekWithin(n int, wait time.Duration) ([]byte, error) {
	c.timeout = wait
	defer func() { c.timeout = stallLimit }()
	return c.in.Peek(n)
}

// drain copies whatever the client sends until it pauses or hangs up.
func (c *client) drain(to io.Writer) {
	c.timeout = abortWindow
	_, _ = io.Copy(to, c.in)
}

// streamed reports whether a declared length means "until I hang up". RFC 1179
// says 0. CUPS in stream mode sends twelve nines or the largest int32, as it was
// built, and Windows without byte counting sends 125899906843000.
func streamed(length int64) bool {
	return length == 0 || length == math.MaxInt32 || length >= 999_999_999_999
}

// stream copies a file that ends with the connection.
func (c *client) stream(to io.Writer, length int64) error {
	if length == 0 {
		if empty, err := c.skipEmptyFile(); empty || err != nil {
			return err
		}
	}
	_, err := io.Copy(to, c.in)
	return err
}

// skipEmptyFile tells the two meanings of a length of 0 apart. An empty file is
// followed by a NUL, and then its sender waits, hangs up or sends another file.
// A stream may open with a NUL too, as padding, but goes on.
func (c *client) skipEmptyFile() (bool, error) {
	first, err := c.in.Peek(1)
	if errors.Is(err, io.EOF) {
		return true, nil
	}
	if err != nil || first[0] != 0 || c.in.Buffered() > 1 {
		return false, err
	}
	next, err := c.peekWithin(2, answerWait)
	switch {
	case err == nil && next[1] != receiveControlFile && next[1] != receiveDataFile:
		return false, nil
	case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, os.ErrDeadlineExceeded):
		return false, err
	}
	_, err = c.in.Discard(1)
	return true, err
}
