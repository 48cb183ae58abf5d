//go:build interop

package interop

import (
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"
	"golang.org/x/term"
)

// A machine is where a test runs. On a throwaway one, which testdata/machine.sh
// makes, it can take any port, make up devices and install packages.
type machine string

const (
	thisMachine    machine = ""
	bareMachine    machine = "bare"
	systemdMachine machine = "systemd"
)

func onAThrowaway() bool {
	_, err := os.Stat("/run/throwaway")
	return err == nil
}

// runAgain runs the calling test on a new machine, and fails it if it fails there.
func (m machine) runAgain(t *testing.T) {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	command := []string{
		"testdata/machine.sh", string(m), t.TempDir(), "env", builtVariable + "=" + built,
		self, "-test.v", "-test.timeout=5m", "-test.run=^" + strings.ReplaceAll(t.Name(), "/", "$/^") + "$",
	}
	if os.Geteuid() != 0 {
		command = append([]string{"sudo", "--non-interactive"}, command...)
	}
	if said := string(mustRun(t, ".", command[0], command[1:]...)); !strings.Contains(said, "--- PASS: "+t.Name()+" ") {
		t.Fatalf("the machine said:\n%s", said)
	}
}

// plugIn makes a pseudo-terminal appear as a serial adapter, until the test
// ends, and returns the host's end of the cable.
func (r *reader) plugIn(device string) *os.File {
	r.Helper()
	host, adapter, err := pty.Open()
	r.must(err)
	_, err = term.MakeRaw(int(adapter.Fd()))
	r.must(err)
	if !filepath.IsAbs(device) {
		device = filepath.Join(r.dir, device)
	}
	r.sh(`chgrp dialout "$1" && chmod 660 "$1" && ln -sf "$1" "$2" && mkdir -p "/sys/class/tty/${2##*/}/device"`, adapter.Name(), device)
	r.Cleanup(func() { host.Close(); adapter.Close() })
	return host
}

// listening waits until a program listens on a port, without calling it.
func (r *reader) listening(port string) {
	r.Helper()
	until(r.T, "a listener on "+port, func() bool { return r.sh(`ss -Hltn "sport = $1"`, port) != "" })
}

// send is a host that prints to a port, and waits for the printer to hang up.
func (r *reader) send(address string, job []byte) {
	r.Helper()
	line, err := net.Dial("tcp", address)
	r.must(err)
	defer line.Close()
	_, err = line.Write(job)
	r.must(err)
	r.must(line.(*net.TCPConn).CloseWrite())
	_, err = io.Copy(io.Discard, line)
	r.must(err)
}

func (r *reader) startCUPS() {
	r.Helper()
	r.sh(`mkdir -p /run/cups && rm -f /etc/cups/printers.conf`)
	background(r.T, r.dir, "cupsd.log", "cupsd", "-f")
	r.listening("631")
}

// startSSH lets ssh reach an account on this machine, by any host name. The
// server is started for each call, in the machine's own network.
func (r *reader) startSSH() (home string) {
	r.Helper()
	r.sh(`useradd --create-home --home-dir /srv/clerk --shell /bin/sh --password '' clerk
		dropbearkey -t ed25519 -f /run/host-key
		cat >/etc/ssh/ssh_config <<-END
			User clerk
			ProxyCommand nsenter --net=/proc/1/ns/net nc -N 127.0.0.1 22
			UserKnownHostsFile /dev/null
			StrictHostKeyChecking no
			LogLevel error
		END`)
	background(r.T, r.dir, "dropbear.log", "dropbear", "-FEB", "-r", "/run/host-key", "-p", "127.0.0.1:22")
	r.listening("22")
	return "/srv/clerk"
}
