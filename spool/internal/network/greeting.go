package network

import (
	"bytes"
	"io"
)

// SIMH greets each caller of a Telnet line with "Connected to the PDP-11
// simulator DZ device, line 0" or the like. That is the simulator speaking and
// not its host, and it would push the first job down its page.
const (
	greetingStart = "\n\r\nConnected to the "
	greetingEnd   = "\r\n\n"
	maxGreeting   = 200
)

// A greetingFilter passes on all but such a greeting. It never waits for more
// unless the first read opens with the whole of greetingStart, which SIMH sends
// in one piece, so no other host's bytes are kept from the journal.
type greetingFilter struct {
	io.Reader
	heard func(greeting string)

	checked bool
	held    []byte
	err     error // due once held is passed on
}

func (f *greetingFilter) Read(p []byte) (int, error) {
	if !f.checked {
		f.checked = true
		f.check()
	}
	if len(f.held) > 0 {
		n := copy(p, f.held)
		f.held = f.held[n:]
		return n, nil
	}
	if f.err != nil {
		return 0, f.err
	}
	return f.Reader.Read(p)
}

func (f *greetingFilter) check() {
	buffer := make([]byte, maxGreeting)
	for n := 0; f.err == nil && n < len(buffer); {
		var more int
		more, f.err = f.Reader.Read(buffer[n:])
		n += more
		f.held = buffer[:n]
		if !bytes.HasPrefix(f.held, []byte(greetingStart)) {
			return
		}
		if greeting, rest, whole := bytes.Cut(f.held, []byte(greetingEnd)); whole {
			if bytes.Contains(greeting, []byte(" simulator")) {
				f.held = rest
				f.heard(string(bytes.TrimSpace(greeting)))
			}
			return
		}
	}
}
