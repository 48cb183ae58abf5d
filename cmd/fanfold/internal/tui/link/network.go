package link

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"time"

	"github.com/fanfold-printer/fanfold/internal/oserr"
	"github.com/fanfold-printer/fanfold/internal/telnet"
)

const (
	dialTimeout = 20 * time.Second
	telnetPort  = "23"
)

// An Address is a host on the network.
type Address struct {
	HostPort string
	Telnet   bool
}

// ParseAddress reads telnet://HOST[:PORT] or tcp://HOST:PORT.
func ParseAddress(target string) (Address, error) {
	u, err := url.Parse(target)
	switch {
	case err != nil || u.Hostname() == "" || u.User != nil || u.Path != "" && u.Path != "/" || u.RawQuery != "":
		return Address{}, fmt.Errorf("%q is not an address; write telnet://HOST[:PORT] or tcp://HOST:PORT", target)
	case u.Scheme != "telnet" && u.Scheme != "tcp":
		return Address{}, fmt.Errorf(`%q: only telnet:// and tcp:// are known; for SSH, write "-- ssh HOST"`, target)
	case u.Port() != "":
		return Address{u.Host, u.Scheme == "telnet"}, nil
	case u.Scheme == "tcp":
		return Address{}, fmt.Errorf("%q has no port; write tcp://HOST:PORT", target)
	}
	return Address{net.JoinHostPort(u.Hostname(), telnetPort), true}, nil
}

// Dial connects to a host.
func Dial(ctx context.Context, to Address, terminal Terminal) (Link, error) {
	dialer := net.Dialer{Timeout: dialTimeout}
	dialled, err := dialer.DialContext(ctx, "tcp", to.HostPort)
	if err != nil {
		return nil, fmt.Errorf("can't reach %s: %w; check the address, and that the host is listening", to.HostPort, oserr.Cause(err))
	}
	conn := namedConn{dialled.(*net.TCPConn), to.HostPort}
	if !to.Telnet {
		return rawLink{Conn: conn}, nil
	}
	return telnetLink{telnet.Client(conn, telnet.Terminal{Type: terminal.Type, Columns: terminal.Cols, Rows: terminal.Rows})}, nil
}

// A namedConn puts the host's name in its read errors. It embeds the TCP
// connection because package telnet sets a socket option on it.
type namedConn struct {
	*net.TCPConn
	host string
}

func (c namedConn) Read(p []byte) (int, error) {
	n, err := c.TCPConn.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("the connection to %s was lost: %w", c.host, oserr.Cause(err))
	}
	return n, err
}

type rawLink struct {
	net.Conn
	defaults
}

type telnetLink struct{ *telnet.Conn }

func (telnetLink) Resume() {}
