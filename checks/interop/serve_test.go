//go:build interop

package interop

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

// A printService is a running fanfold serve.
type printService struct {
	t   *testing.T
	dir string
	cmd *exec.Cmd
}

// background starts a program in dir, with its output in the named file there.
func background(t *testing.T, dir, output, program string, args ...string) *exec.Cmd {
	t.Helper()
	log, err := os.Create(filepath.Join(dir, output))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, log, log
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Kill()
		if _ = cmd.Wait(); t.Failed() {
			said, _ := os.ReadFile(log.Name())
			t.Logf("%s said:\n%s", program, said)
		}
	})
	return cmd
}

func startPrintService(t *testing.T, args ...string) *printService {
	dir := t.TempDir()
	return &printService{t, dir, background(t, dir, "log", fanfold, append([]string{"serve", "--web", "off"}, args...)...)}
}

func (s *printService) awaitJournal() {
	s.t.Helper()
	until(s.t, "a job in the journal", func() bool {
		journalled, _ := filepath.Glob(filepath.Join(s.dir, "fanfold-data/journal/*.prn"))
		return len(journalled) > 0
	})
}

// logged waits for the log to match, and returns the last group.
func (s *printService) logged(pattern string) string {
	s.t.Helper()
	var match [][]byte
	until(s.t, pattern, func() bool {
		log, _ := os.ReadFile(filepath.Join(s.dir, "log"))
		match = regexp.MustCompile(pattern).FindSubmatch(log)
		return match != nil
	})
	return string(match[len(match)-1])
}

func (s *printService) port(input string) string {
	return s.logged(`listening on 127.0.0.1:(\d+) \(input ` + input)
}

// finish waits for the jobs to be filed, and stops.
func (s *printService) finish(word string, want ...[]byte) []*archive.Record {
	s.t.Helper()
	until(s.t, "the jobs", func() bool {
		filed, _ := filepath.Glob(filepath.Join(s.dir, "fanfold-data/archive/*/*/*/*.json"))
		return len(filed) >= len(want)
	})
	return s.stop(word, want...)
}

// stop presses Ctrl-C, and checks that each job is a PDF with the given word in
// it, beside exactly the bytes that were sent.
func (s *printService) stop(word string, want ...[]byte) []*archive.Record {
	s.t.Helper()
	if err := errors.Join(s.cmd.Process.Signal(os.Interrupt), s.cmd.Wait()); err != nil {
		s.t.Fatal(err)
	}
	a := archive.Open(filepath.Join(s.dir, "fanfold-data"))
	var jobs []*archive.Record
	for job, err := range a.Records() {
		if err != nil {
			s.t.Fatal(err)
		}
		jobs = slices.Insert(jobs, 0, job)
	}
	if len(jobs) != len(want) {
		s.t.Fatalf("%d jobs were filed, want %d", len(jobs), len(want))
	}
	for i, job := range jobs {
		paths := a.Paths(job.ID)
		if got, _ := os.ReadFile(paths.PRN); !bytes.Equal(got, want[i]) || job.CutOff {
			s.t.Errorf("job %d ended by %s with %.80q, want %.80q", i, job.EndedBy, got, want[i])
		}
		if text := mustRun(s.t, s.dir, "pdftotext", paths.PDF, "-"); !bytes.Contains(text, []byte(word)) {
			s.t.Errorf("job %d's PDF lacks %q:\n%s", i, word, text)
		}
	}
	return jobs
}

// ledgerFile writes a job with a byte that Telnet doubles and a terminal driver marks.
func ledgerFile(t *testing.T, name string) (path string, content []byte) {
	text := name + " Ha\xff-les-Roses\r\n" + strings.Repeat("general ledger, carried forward\r\n", 300) + "\f"
	return filepath.Join(scratch(t, name, text), name), []byte(text)
}

// cupsBackend runs a backend as cupsd would. It runs a copy, because only root
// may execute some of them where they are.
func cupsBackend(t *testing.T, uri, copies, file string) {
	t.Helper()
	name, _, _ := strings.Cut(uri, ":")
	program, err := os.ReadFile("/usr/lib/cups/backend-available/" + name)
	if err != nil {
		t.Fatal(err)
	}
	dir := scratch(t, name, string(program))
	mustRun(t, dir, "chmod", "+x", name)
	// A backend takes descriptors 3 and 4 for its channels to cupsd, whatever they are.
	mustRun(t, dir, "timeout", "60", "sh", "-c", `exec "$@" 3>/dev/null 4</dev/null`, "sh",
		"env", "DEVICE_URI="+uri, "./"+name, "1", "smith", "March ledger", copies, "", file)
}

func TestInteropCUPSSocketBackend(t *testing.T) {
	s := startPrintService(t, "--listen", "127.0.0.1:0")
	file, content := ledgerFile(t, "socket")
	cupsBackend(t, "socket://127.0.0.1:"+s.port("tcp")+"/?snmp=false", "1", file)
	s.finish("ledger", content)
}

func TestInteropCUPSLPDBackend(t *testing.T) {
	s := startPrintService(t, "--lpd", "127.0.0.1:0")
	file, content := ledgerFile(t, "lpd")
	for _, order := range []string{"control,data", "data,control"} {
		cupsBackend(t, "lpd://127.0.0.1:"+s.port("lpd")+"/la50?snmp=false&reserve=none&sanitize_title=no&manual_copies=no&order="+order, "3", file)
	}
	for _, job := range s.finish("ledger", content, content) {
		if job.Name != "March ledger" || job.Source.User != "smith" {
			t.Errorf("the job is %q, from %q", job.Name, job.Source.User)
		}
	}
}

func TestInteropRlpr(t *testing.T) {
	t.Parallel()
	s := startPrintService(t, "--lpd", "127.0.0.1:0")
	one, first := ledgerFile(t, "one")
	two, second := ledgerFile(t, "two")
	to := []string{"-N", "-H", "127.0.0.1", "--port=" + s.port("lpd"), "-P", "any"}
	mustRun(t, s.dir, "rlpr", append(to, "-J", "../pay; roll", "-U", "jones", "-#2", one, two)...)
	mustRun(t, s.dir, "rlpr", append(to, "--send-data-first", "-J", "../pay; roll", "-U", "jones", one)...)
	if state := mustRun(t, s.dir, "rlpq", to...); !bytes.Contains(state, []byte("la50 is ready")) {
		t.Errorf("rlpq says %q", state)
	}
	for i, job := range s.finish("ledger", first, second, first) {
		if job.Name != "../pay; roll" || job.Source.User != "jones" || job.Source.File != []string{one, two, one}[i] {
			t.Errorf("job %d is %q, from %+v", i, job.Name, job.Source)
		}
	}
}

func TestInteropPseudoTerminal(t *testing.T) {
	t.Parallel()
	s := startPrintService(t, "--serial", "printer", "--baud", "9600", "--idle", "2s")
	s.logged("no such device")
	background(t, s.dir, "socat", "socat", "pty,link=host,raw,echo=0", "pty,link=printer,raw,echo=0")
	s.logged("connected to printer")
	host, err := os.OpenFile(filepath.Join(s.dir, "host"), os.O_RDWR, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer host.Close()
	_, content := ledgerFile(t, "serial")
	content = append(content, "\x1b[c"...)
	_, err = host.Write(content)
	heard := make([]byte, 7)
	_ = host.SetDeadline(time.Now().Add(time.Minute))
	if _, readErr := io.ReadFull(host, heard); err != nil || string(heard) != "\x11\x1b[?17c" {
		t.Errorf("the host heard %q: %v, %v", heard, err, readErr)
	}
	s.finish("ledger", content)
}
