package network

import (
	"io"
	"net"
	"net/netip"
	"strings"
	"sync"
	"testing"
)

func TestParseAddress(t *testing.T) {
	for text, want := range map[string]string{
		"9100":               "127.0.0.1:9100",
		":9100":              ":9100",
		"tcp://vax:9100/":    "vax:9100",
		"telnet://vax":       "telnet://vax:23",
		"telnet://[::1]":     "telnet://[::1]:23",
		"telnet://[::1]:230": "telnet://[::1]:230",
		"vax":                "write HOST:PORT",
		"":                   "write HOST:PORT",
		"telnet://":          "write HOST:PORT",
		"http://vax:80":      "unknown scheme",
		"vax:65536":          "up to 65535",
	} {
		address, err := ParseAddress(text)
		if err == nil && address.String() != want || err != nil && (!strings.Contains(want, " ") || !strings.Contains(err.Error(), want)) {
			t.Errorf("%q gave %v, %v; want %s", text, address, err, want)
		}
	}
}

func TestAllowlistSeesThroughMappedAddresses(t *testing.T) {
	list := Allowlist{netip.MustParsePrefix("127.0.0.0/24")}
	for ip, want := range map[string]bool{"127.0.0.9": true, "::ffff:127.0.0.9": true, "127.0.1.9": false, "::1": false} {
		if got := list.Allows(&net.TCPAddr{IP: net.ParseIP(ip)}); got != want {
			t.Errorf("%s: allowed is %v", ip, got)
		}
	}
}

// The reader and the writer wake together, and only one of them is told by the system.
func TestAResetIsNeverTakenForTheEnd(t *testing.T) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	for round := range 100 {
		peer, err := net.DialTCP("tcp", nil, listener.Addr().(*net.TCPAddr))
		if err != nil {
			t.Fatal(err)
		}
		ours, err := listener.AcceptTCP()
		if err != nil {
			t.Fatal(err)
		}
		conn := newConn(ours)
		var others sync.WaitGroup
		others.Go(func() {
			for err := error(nil); err == nil; {
				_, err = conn.Write([]byte{0x11})
			}
		})
		others.Go(func() {
			_, _ = peer.Read(make([]byte, 1))
			_ = peer.SetLinger(0)
			_ = peer.Close()
		})
		_, err = io.ReadAll(conn)
		others.Wait()
		if _ = ours.Close(); err == nil {
			t.Fatalf("in round %d the job would have been filed as whole", round)
		}
	}
}
