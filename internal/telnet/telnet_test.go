package telnet

import (
	"bytes"
	"io"
	"net"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// script is a peer that says a fixed thing, a few bytes at a time.
type script struct {
	net.Conn
	says  []byte
	chunk int
	heard bytes.Buffer
}

func (s *script) Read(p []byte) (int, error) {
	if len(s.says) == 0 {
		return 0, io.EOF
	}
	n := copy(p, s.says[:min(s.chunk, len(s.says))])
	s.says = s.says[n:]
	return n, nil
}

func (s *script) Write(p []byte) (int, error) { return s.heard.Write(p) }

func client(c net.Conn) net.Conn {
	return Client(c, Terminal{Type: "vt220", Columns: 255, Rows: 24})
}
func server(c net.Conn) net.Conn { return Server(c) }

func converse(open func(net.Conn) net.Conn, says string, chunk int) (data, heard string) {
	peer := &script{says: []byte(says), chunk: chunk}
	got, _ := io.ReadAll(open(peer))
	return string(got), peer.heard.String()
}

const (
	askBinary = "\xff\xfd\x00\xff\xfb\x00"
	greeting  = askBinary + "\xff\xfb\x03"
)

func TestConversations(t *testing.T) {
	endless := "\xff\xfa" + strings.Repeat("x", maxSubnegotiation) + "text"
	tests := []struct {
		name              string
		open              func(net.Conn) net.Conn
		says, data, heard string
	}{
		{"a client is silent until spoken to", client, "login: ", "login: ", ""},
		{"doubled IAC", client, "a\xff\xffb", "a\xffb", ""},
		{"CR NUL is a lone CR", client, "a\r\x00b\r\n\x00", "a\rb\r\n\x00", ""},
		{"CR NUL is data from a binary sender", client, "\xff\xfb\x00a\r\x00", "a\r\x00", askBinary},
		{"our sending in binary changes nothing", client, "\xff\xfd\x00a\r\x00", "a\r", "\xff\xfb\x00\xff\xfd\x00"},
		{"binary ends with WONT", server, "\xff\xfb\x00\r\x00\xff\xfc\x00\r\x00", "\r\x00\r", greeting + "\xff\xfe\x00"},
		{"a last IAC is kept", client, "a\xff", "a\xff", ""},
		{"a subnegotiation that is cut short is kept", client, "a\xff\xfatotal\xff\xf1b\xff\xfadue", "a\xff\xfatotalb\xff\xfadue", ""},
		{"commands vanish", client, "a\xff\xf1\xff\xf9\xff\xf2b", "ab", ""},
		{"a stray IAC is kept", client, "a\xffbc", "a\xffbc", ""},
		{"unknown options are refused", client, "\xff\xfd\x22\xff\xfb\x25", "", "\xff\xfc\x22" + askBinary + "\xff\xfe\x25"},
		{"only a change is acknowledged", client, "\xff\xfb\x01\xff\xfb\x01\xff\xfc\x01\xff\xfc\x01", "", "\xff\xfd\x01" + askBinary + "\xff\xfe\x01"},
		{"terminal type", client, "\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0x", "x", "\xff\xfb\x18" + askBinary + "\xff\xfa\x18\x00vt220\xff\xf0"},
		{"window size doubles 255", client, "\xff\xfd\x1f", "", "\xff\xfb\x1f\xff\xfa\x1f\x00\xff\xff\x00\x18\xff\xf0" + askBinary},
		{"an endless subnegotiation is kept", client, endless + "\xff\xf0", endless, ""},
		{"agreement isn't answered", server, "\xff\xfb\x00\xff\xfd\x00\xff\xfd\x03x", "x", greeting},
		{"refusal isn't answered", server, "\xff\xfc\x00\xff\xfe\x00\r\x00", "\r", greeting},
		{"a server neither echoes nor is echoed", server, "\xff\xfd\x01\xff\xfb\x01", "", greeting + "\xff\xfc\x01\xff\xfe\x01"},
		{"TELNETSYM on a raw port", Sniff, askBinary + "a\xff\xffb", "a\xffb", ""},
		{"UTF-16 on a raw port", Sniff, "\xff\xfea\x00\r\x00\xff\xff", "\xff\xfea\x00\r\x00\xff\xff", ""},
		{"half an opening", Sniff, "\xff\xfd\x00\xff", "\xff\xfd\x00\xff", ""},
		{"an opening later on is data", Sniff, "a" + askBinary, "a" + askBinary, ""},
	}
	for _, tt := range tests {
		for _, chunk := range []int{1, 2, 4096} {
			data, heard := converse(tt.open, tt.says, chunk)
			if data != tt.data || heard != tt.heard {
				t.Errorf("%s, by %d: read %q and sent %q, want %q and %q", tt.name, chunk, data, heard, tt.data, tt.heard)
			}
		}
	}
}

func TestSending(t *testing.T) {
	peer := &script{says: []byte("\xff\xfd\x00\xff\xfd\x1f\xff\xfb\x01"), chunk: 99}
	c := Client(peer, Terminal{Columns: 80, Rows: 24})
	expect := func(err error, want string) {
		t.Helper()
		if got := peer.heard.String(); err != nil || got != want {
			t.Errorf("sent %q (%v), want %q", got, err, want)
		}
		peer.heard.Reset()
	}
	_, err := c.Write([]byte("a\r\nb\r\xff\r"))
	expect(err, "a\r\nb\r\x00\xff\xff\r\x00")
	expect(c.Resize(100, 30), "")
	expect(c.Break(), "\xff\xf3")

	_, _ = io.ReadAll(c)
	if !strings.HasSuffix(peer.heard.String(), "\xff\xfd\x01") {
		t.Error("the host's echo was not agreed to")
	}
	peer.heard.Reset()
	_, err = c.Write([]byte("\r\xff"))
	expect(err, "\r\xff\xff")
	expect(c.Resize(132, 24), "\xff\xfa\x1f\x00\x84\x00\x18\xff\xf0")
}

var wireBytes = rapid.SliceOf(rapid.SampledFrom([]byte{0, 1, 24, 31, '\r', '\n', 'a', se, sb, will, wont, do, dont, iac, iac, iac}))

func TestWhatIsWrittenIsRead(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		data := wireBytes.Draw(t, "data")
		wire := &script{}
		_, _ = client(wire).Write(data)
		if got, _ := converse(server, wire.heard.String(), rapid.IntRange(1, 9).Draw(t, "chunk")); got != string(data) {
			t.Fatalf("read %q", got)
		}
	})
}

func checkCutting(t interface{ Fatalf(string, ...any) }, wire string, chunk int) {
	for _, open := range []func(net.Conn) net.Conn{client, server, Sniff} {
		data, heard := converse(open, wire, len(wire))
		if cutData, cutHeard := converse(open, wire, chunk); cutData != data || cutHeard != heard {
			t.Fatalf("whole: %q, %q; cut: %q, %q", data, heard, cutData, cutHeard)
		}
	}
	if data, _ := converse(Sniff, wire, chunk); !strings.HasPrefix(wire, askBinary) && data != wire {
		t.Fatalf("raw data became %q", data)
	}
}

func TestCuttingChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		checkCutting(t, string(wireBytes.Draw(t, "wire")), rapid.IntRange(1, 9).Draw(t, "chunk"))
	})
}

func FuzzRead(f *testing.F) {
	f.Add(askBinary+"a\r\x00\xff\xff\xffb", uint8(0))
	f.Add("\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0\xff\xfd\x1f", uint8(2))
	f.Fuzz(func(t *testing.T, wire string, chunk uint8) { checkCutting(t, wire, int(chunk)+1) })
}
