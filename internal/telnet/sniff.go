package telnet

import (
	"bytes"
	"net"
	"strings"
	"sync/atomic"
)

// symbiontOpening is IAC DO BINARY, IAC WILL BINARY. OpenVMS's TELNETSYM sends
// it ahead of a /PASSALL job, even to a raw port. Nothing looser will do as a
// sign of Telnet: a UTF-16 file opens with the bytes of IAC DONT.
const symbiontOpening = "\xff\xfd\x00\xff\xfb\x00"

// Sniff returns a connection that is raw, unless its first bytes are the ones
// that OpenVMS's TELNETSYM opens with. Then it is Telnet.
//
// The opening isn't answered. The symbiont expects nothing of a raw port, and
// a peer that closes with our answer unread resets the connection, which throws
// away the data that it still had to send.
func Sniff(conn net.Conn) net.Conn { return &sniffer{Conn: conn} }

type sniffer struct {
	net.Conn
	opening []byte // read, and not yet passed on
	decided bool
	err     error // met while deciding, and due once opening is passed on
	telnet  atomic.Pointer[Conn]
}

func (s *sniffer) Read(p []byte) (int, error) {
	if !s.decided {
		s.decide(p)
	}
	if len(s.opening) > 0 {
		n := copy(p, s.opening)
		if s.opening = s.opening[n:]; len(s.opening) == 0 {
			s.opening = nil // a held connection needn't keep the buffer
		}
		return n, nil
	}
	if err := s.err; err != nil {
		s.err = nil
		return 0, err
	}
	if c := s.telnet.Load(); c != nil {
		return c.Read(p)
	}
	return s.Conn.Read(p)
}

// decide reads until the bytes are the opening or can't be. It uses the
// caller's buffer, which Read fills from opening at once.
func (s *sniffer) decide(buf []byte) {
	if len(buf) < len(symbiontOpening) {
		buf = make([]byte, len(symbiontOpening))
	}
	n := 0
	for s.err == nil && n < len(symbiontOpening) && strings.HasPrefix(symbiontOpening, string(buf[:n])) {
		var more int
		more, s.err = s.Conn.Read(buf[n:])
		n += more
	}
	s.decided, s.opening = n > 0, buf[:n]
	if bytes.HasPrefix(s.opening, []byte(symbiontOpening)) {
		c := wrap(s.Conn)
		c.mute = true
		s.opening = buf[:c.decoder.decode(s.opening)]
		s.telnet.Store(c)
	}
}

func (s *sniffer) Write(p []byte) (int, error) {
	if c := s.telnet.Load(); c != nil {
		return c.Write(p)
	}
	return s.Conn.Write(p)
}
