package spool

import (
	"bytes"
	"context"
	"io"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render/text"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

const (
	anyPort  = "127.0.0.1:0"
	deadline = time.Minute

	// brief is an idle time that a test waits out, and never one that it doesn't.
	brief = 30 * time.Millisecond
	never = time.Hour

	xon, xoff = "\x11", "\x13"
	poll      = "\x1b[n"
	allWell   = "\x1b[0n\x1b[?20n"
	condensed = "\x1b[4w"
)

// transcript collects a log or a host's input, from any goroutine.
type transcript struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (l *transcript) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.Write(p)
}

func (l *transcript) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.String()
}

// A rig is a running service with one printer, unless its Config says otherwise.
type rig struct {
	*Service
	t       testing.TB
	printer *Printer
	said    *transcript
	stop    func() error
}

func start(t testing.TB, printer PrinterConfig) *rig { return startIn(t, t.TempDir(), printer) }

func startIn(t testing.TB, data string, printer PrinterConfig) *rig {
	return startConfig(t, Config{Data: data, Printers: []PrinterConfig{printer}})
}

func startConfig(t testing.TB, config Config) *rig {
	t.Helper()
	r := &rig{t: t, said: &transcript{}}
	config.Log = slog.New(slog.NewTextHandler(r.said, nil))
	var err error
	r.Service, err = New(config)
	must(t, err)
	r.printer = r.printers[0]

	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- r.Run(ctx) }()
	r.stop = sync.OnceValue(func() error {
		cancel()
		return <-done
	})
	t.Cleanup(func() {
		if _ = r.stop(); t.Failed() {
			text := r.said.String()
			t.Log(text[max(len(text)-3000, 0):])
		}
	})
	return r
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}

func await(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for began := time.Now(); !holds(); time.Sleep(3 * time.Millisecond) {
		if time.Since(began) > deadline {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func (r *rig) awaitLog(text string) {
	r.t.Helper()
	await(r.t, "the log to say "+text, func() bool { return strings.Contains(r.said.String(), text) })
}

func (r *rig) awaitBytes(n int) {
	r.t.Helper()
	await(r.t, "the bytes to arrive", func() bool { return r.printer.Status().Counters.Bytes >= int64(n) })
}

func (r *rig) address(kind archive.Input) string {
	inputs := r.printer.Status().Inputs
	return inputs[slices.IndexFunc(inputs, func(in InputStatus) bool { return in.Kind == kind })].Address
}

// A filed job is a record with its bytes.
type filed struct {
	*archive.Record
	bytes string
}

// readArchive returns the jobs, oldest first.
func readArchive(t testing.TB, data string) (jobs []filed) {
	t.Helper()
	a := archive.Open(data)
	for record, err := range a.Records() {
		must(t, err)
		must(t, a.Verify(record.ID))
		prn, err := os.ReadFile(a.Paths(record.ID).PRN)
		must(t, err)
		jobs = append(jobs, filed{record, string(prn)})
	}
	slices.Reverse(jobs)
	return jobs
}

func (r *rig) awaitJobs(n int) []filed {
	r.t.Helper()
	await(r.t, "the jobs to be filed", func() bool {
		count := 0
		for _, err := range r.filer.Archive.IDs() {
			must(r.t, err)
			count++
		}
		return count >= n
	})
	return readArchive(r.t, r.Data())
}

// finish stops the service, and checks that the archive has exactly these jobs and the journal none.
func (r *rig) finish(want ...string) []filed {
	r.t.Helper()
	r.awaitJobs(len(want))
	must(r.t, r.stop())
	jobs := readArchive(r.t, r.Data())
	var got []string
	for _, job := range jobs {
		got = append(got, job.bytes)
	}
	if !slices.Equal(got, want) {
		r.t.Fatalf("the archive has %.200q, want %.200q", got, want)
	}
	if left, _ := filepath.Glob(filepath.Join(r.Data(), "journal", "*")); len(left) > 0 {
		r.t.Errorf("the journal still has %q", left)
	}
	return jobs
}

// sheets prints a job alone, from its record.
func (r *rig) sheets(job filed) paper.Stack {
	r.t.Helper()
	printing, file, err := r.filer.Archive.OpenJob(job.Record)
	must(r.t, err)
	defer file.Close()
	var stack paper.Stack
	_, err = printing.Print(context.Background(), &stack)
	must(r.t, err)
	return stack
}

func (r *rig) text(job filed) string {
	var pages []string
	for _, sheet := range r.sheets(job) {
		pages = append(pages, textOf(sheet))
	}
	return strings.Join(pages, "\f")
}

// A host is the other end of a line.
type host struct {
	t    testing.TB
	line interface {
		io.ReadWriteCloser
		SetDeadline(time.Time) error
	}
}

func (r *rig) dial(kind archive.Input) host {
	r.t.Helper()
	conn, err := net.Dial("tcp", r.address(kind))
	must(r.t, err)
	r.t.Cleanup(func() { conn.Close() })
	return host{r.t, conn}
}

// listen stands for a host that the printer dials. The function takes its next call.
func listen(t testing.TB) (address string, answer func() host) {
	listener, err := net.Listen("tcp", anyPort)
	must(t, err)
	t.Cleanup(func() { listener.Close() })
	return listener.Addr().String(), func() host {
		t.Helper()
		must(t, listener.(*net.TCPListener).SetDeadline(time.Now().Add(deadline)))
		conn, err := listener.Accept()
		must(t, err)
		t.Cleanup(func() { conn.Close() })
		return host{t, conn}
	}
}

func (h host) send(text string) {
	h.t.Helper()
	must(h.t, h.line.SetDeadline(time.Now().Add(deadline)))
	_, err := io.WriteString(h.line, text)
	must(h.t, err)
}

func (h host) expect(want string) {
	h.t.Helper()
	must(h.t, h.line.SetDeadline(time.Now().Add(deadline)))
	got := make([]byte, len(want))
	if n, err := io.ReadFull(h.line, got); string(got) != want {
		h.t.Fatalf("the host got %q (%v), want %q", got[:n], err, want)
	}
}

// hangUp ends the job, waits for the acknowledgement, and returns what came before it.
func (h host) hangUp() string {
	h.t.Helper()
	must(h.t, h.line.SetDeadline(time.Now().Add(deadline)))
	must(h.t, h.line.(*net.TCPConn).CloseWrite())
	rest, err := io.ReadAll(h.line)
	must(h.t, err)
	return string(rest)
}

func (r *rig) print(text string) {
	r.t.Helper()
	h := r.dial(archive.TCP)
	h.send(text)
	equal(r.t, "what a raw client hears", h.hangUp(), "")
}

// sendRaw is print for any goroutine. It pauses between pieces, and returns nil only for an acknowledgement.
func sendRaw(address string, pieces ...string) error {
	conn, err := net.Dial("tcp", address)
	if err != nil {
		return err
	}
	defer conn.Close()
	_ = conn.SetDeadline(time.Now().Add(deadline))
	for i, piece := range pieces {
		time.Sleep(time.Duration(i) * brief)
		if _, err := io.WriteString(conn, piece); err != nil {
			return err
		}
	}
	if err := conn.(*net.TCPConn).CloseWrite(); err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, conn)
	return err
}

func writeFile(t testing.TB, path, text string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(text), 0o600))
}

func appendFile(t testing.TB, path, text string) {
	t.Helper()
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	must(t, err)
	defer f.Close()
	_, err = f.WriteString(text)
	must(t, err)
}

// drop puts a whole file into a folder in one step.
func drop(t testing.TB, folder, name, text string) {
	t.Helper()
	writeFile(t, filepath.Join(folder, "."+name), text)
	must(t, os.Rename(filepath.Join(folder, "."+name), filepath.Join(folder, name)))
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func textOf(sheet *paper.Sheet) string { return strings.Join(text.Lines(sheet), "\n") }
