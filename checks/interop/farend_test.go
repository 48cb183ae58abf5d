//go:build interop

package interop

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// What real programs send that is no printout.

func unusedPort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)
}

// staysDown checks that a complaint is logged once and not filed, through several redials.
func (s *printService) staysDown(complaint string) {
	s.t.Helper()
	s.logged(complaint)
	time.Sleep(2 * time.Second)
	s.stop("")
	if n := strings.Count(string(mustRead(s.t, s.dir, "log")), complaint); n != 1 {
		s.t.Errorf("the log has %q %d times", complaint, n)
	}
}

func TestInteropSer2netWithoutItsDevice(t *testing.T) {
	t.Parallel()
	for scheme, accepter := range map[string]string{"tcp": "tcp", "telnet": "telnet,tcp"} {
		t.Run(scheme, func(t *testing.T) {
			t.Parallel()
			port := unusedPort(t)
			dir := scratch(t, "ser2net.yaml", fmt.Sprintf(
				"connection: &gone\n  accepter: %s,127.0.0.1,%s\n  connector: serialdev,%s/tty,9600n81\n", accepter, port, t.TempDir()))
			background(t, dir, "log", "ser2net", "-d", "-u", "-c", "ser2net.yaml")
			startPrintService(t, "--connect", scheme+"://127.0.0.1:"+port).staysDown("Device open failure")
		})
	}
}

func TestInteropSIMHWithEveryLineBusy(t *testing.T) {
	t.Parallel()
	port := unusedPort(t)
	pdp11(t, t.TempDir(), "set dz lines=8\nattach dz "+port, "012737 000040 160100 "+waitForEver, "")
	for range 8 {
		until(t, "a line", func() bool {
			terminal, err := net.Dial("tcp", "127.0.0.1:"+port)
			if err == nil {
				t.Cleanup(func() { terminal.Close() })
				_, err = terminal.Read(make([]byte, 1))
			}
			return err == nil
		})
	}
	startPrintService(t, "--connect", "telnet://127.0.0.1:"+port).staysDown("All connections busy")
}

func TestInteropSIMHQuitsAfterAJob(t *testing.T) {
	t.Parallel()
	const text = "The last job\r\nover\r____\r\n"
	port := unusedPort(t)
	s := startPrintService(t, "--connect", "telnet://127.0.0.1:"+port, "--idle", "1h")
	simulator := pdp11(t, s.dir, "set dz 8b\nattach dz "+port, printOnDZ11, text)
	until(t, "the job", func() bool { return s.journalHas(text) })
	_ = simulator.Process.Signal(os.Interrupt)
	s.logged("Disconnected from the PDP-11 simulator")
	s.finish("last", []byte(text))
}

func TestInteropCurlIsToldOfTheConsole(t *testing.T) {
	t.Parallel()
	s := startPrintService(t, "--listen", "127.0.0.1:0", "--web", "127.0.0.1:0")
	console := s.logged(`the console is at (http\S+)`)
	url := "http://127.0.0.1:" + s.port("tcp") + "/metrics"
	for flag, want := range map[string]string{"--get": console, "--head": "HTTP/1.1 400"} {
		if reply := mustRun(t, s.dir, "curl", "-q", "--noproxy", "*", "-sS", "--max-time", "60", flag, url); !strings.Contains(string(reply), want) {
			t.Errorf("curl %s got %q, want %s", flag, reply, want)
		}
	}
	s.stop("")
}

func (s *printService) journalHas(text string) bool {
	paths, _ := filepath.Glob(filepath.Join(s.dir, "fanfold-data/journal/*.prn"))
	return slices.ContainsFunc(paths, func(path string) bool {
		held, _ := os.ReadFile(path)
		return string(held) == text
	})
}

func TestInteropSIMHsConsoleDropsESCUntilTold(t *testing.T) {
	t.Parallel()
	const text = "\x1b[1mconsole\r\n"
	onConsole := strings.NewReplacer("177514", "177564", "177516", "177566").Replace(printOnLP11)
	for setting, want := range map[string]string{"": text[1:], "set tto 7b\n": text} {
		port := unusedPort(t)
		s := startPrintService(t, "--connect", "telnet://127.0.0.1:"+port, "--idle", "1h")
		pdp11(t, s.dir, setting+"set console telnet="+port, onConsole, text)
		until(t, "the job", func() bool { return s.journalHas(want) })
		s.stop("console", []byte(want))
	}
}
