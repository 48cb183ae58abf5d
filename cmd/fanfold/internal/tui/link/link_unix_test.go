//go:build unix

package link

import (
	"io"
	"strings"
	"syscall"
	"testing"
)

func startShell(t *testing.T, script string) Link {
	t.Helper()
	l, err := Start([]string{"/bin/sh", "-c", script}, Terminal{Type: "vt102", Cols: 80, Rows: 24})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { l.Close() })
	return l
}

func TestACommandGetsTheTerminalTypeAndSize(t *testing.T) {
	l := startShell(t, "echo $TERM; stty size; read x; stty size; exit 3")
	expect(t, l, "vt102\r\n24 80\r\n")
	if err := l.Resize(132, 24); err != nil {
		t.Fatal(err)
	}
	_, _ = io.WriteString(l, "\r")
	if rest, err := io.ReadAll(l); string(rest) != "\r\n24 132\r\n" || err == nil || !strings.HasSuffix(err.Error(), "exit status 3") {
		t.Errorf("got %q, %v", rest, err)
	}
}

func TestABackgroundChildDoesNotKeepTheLinkOpen(t *testing.T) {
	// cat outlives the shell, and ends when the line is closed.
	if out, err := io.ReadAll(startShell(t, "trap '' HUP; exec 3<&0; cat <&3 2>/dev/null & echo done")); err != nil || string(out) != "done\r\n" {
		t.Errorf("got %q, %v", out, err)
	}
}

// A host sends Synch, IAC DM, when its output is interrupted. BSD's telnetd
// makes the IAC urgent, and RFC 854 the DM.
func TestTelnetsSynchLeavesNoTrace(t *testing.T) {
	for urgent, rest := range map[string]string{"a\xff": "\xf2b", "a\xff\xf2": "b"} {
		l, host := dialHost(t, true, Terminal{})
		raw, err := host.SyscallConn()
		if err != nil {
			t.Fatal(err)
		}
		_ = raw.Control(func(fd uintptr) { err = syscall.Sendto(int(fd), []byte(urgent), syscall.MSG_OOB, nil) })
		if err != nil {
			t.Fatal(err)
		}
		_, _ = io.WriteString(host, rest)
		_ = host.Close()
		if got, err := io.ReadAll(l); string(got) != "ab" || err != nil {
			t.Errorf("with %q urgent, read %q, %v", urgent, got, err)
		}
	}
}
