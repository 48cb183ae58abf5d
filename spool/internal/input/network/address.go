// Package network is the TCP inputs: listening and dialling, raw and Telnet.
//
// To a raw client, our closing the connection is the acknowledgement. The
// kernel would also close it politely if we were killed, so every connection
// is set to be reset instead, until its bytes are on disk.
//
// A [Server] and a [Dialer] each make a line of a [Conn]. What it reads passes
// through a filter, which takes out the few things that can't be a printout: a
// far end's greeting, complaint or farewell (messages.go), and a stray HTTP
// request (http.go). order.go keeps jobs in the order in which they came.
package network

import (
	"fmt"
	"net"
	"strconv"
	"strings"
)

// An Address is where to listen or dial, and which protocol is spoken there.
type Address struct {
	HostPort string
	Telnet   bool
}

// ParseAddress reads HOST:PORT, tcp://HOST:PORT or telnet://HOST[:PORT]. A port
// alone means that port on this machine's loopback address.
func ParseAddress(text string) (Address, error) {
	var a Address
	rest := text
	if scheme, after, ok := strings.Cut(text, "://"); ok {
		if scheme != "tcp" && scheme != "telnet" {
			return a, fmt.Errorf("%q has an unknown scheme; write HOST:PORT or telnet://HOST:PORT", text)
		}
		rest, a.Telnet = strings.TrimSuffix(after, "/"), scheme == "telnet"
	}
	if _, err := strconv.Atoi(rest); err == nil {
		rest = "127.0.0.1:" + rest
	}
	_, port, err := net.SplitHostPort(rest)
	if err != nil && a.Telnet && rest != "" {
		rest += ":23"
		_, port, err = net.SplitHostPort(rest)
	}
	if err != nil {
		return a, fmt.Errorf("%q is not an address; write HOST:PORT, such as 127.0.0.1:9100", text)
	}
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return a, fmt.Errorf("%q has no valid port; use a number up to 65535", text)
	}
	a.HostPort = rest
	return a, nil
}

func (a Address) String() string {
	if a.Telnet {
		return "telnet://" + a.HostPort
	}
	return a.HostPort
}
