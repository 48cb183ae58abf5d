package lpd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/input/inputtest"
)

// script is a client that sends its pieces one read at a time, then hangs up.
type script struct {
	net.Conn
	pieces []string
	heard  strings.Builder
	onAck  func()
}

// silence is a piece that stands for a wait past the deadline.
const silence = "(silence)"

func (s *script) Read(p []byte) (int, error) {
	for len(s.pieces) > 0 && s.pieces[0] == "" {
		s.pieces = s.pieces[1:]
	}
	if len(s.pieces) == 0 {
		return 0, io.EOF
	}
	if s.pieces[0] == silence {
		s.pieces = s.pieces[1:]
		return 0, os.ErrDeadlineExceeded
	}
	n := copy(p, s.pieces[0])
	s.pieces[0] = s.pieces[0][n:]
	return n, nil
}

func (s *script) Write(p []byte) (int, error) {
	if s.onAck != nil {
		s.onAck()
	}
	return s.heard.Write(p)
}
func (*script) SetDeadline(time.Time) error      { return nil }
func (*script) SetWriteDeadline(time.Time) error { return nil }
func (*script) KeepPlace()                       {}
func (*script) Arrival() input.Arrival           { return input.Arrival{} }
func (*script) RemoteAddr() net.Addr             { return &net.TCPAddr{} }

func talk(client *script, printers ...*inputtest.Printer) string {
	server := &Server{}
	for _, p := range printers {
		server.Queues = append(server.Queues, Queue{Printer: p})
	}
	_ = server.converse(context.Background(), client, archive.Source{})
	return client.heard.String()
}

func says(pieces ...string) *script { return &script{pieces: slices.Clone(pieces)} }

const begin, abort = "\x02lp\n", "\x01\n"

func cf(text string) string       { return fmt.Sprintf("\x02%d cfA001vax\n%s\x00", len(text), text) }
func df(name, text string) string { return fmt.Sprintf("\x03%d %s\n%s\x00", len(text), name, text) }

// summary is a word for what became of each document, with its text and names.
func summary(p *inputtest.Printer) string {
	var all []string
	for _, job := range p.Jobs() {
		fate := "cut-off"
		switch {
		case job.Reused, job.Filed == job.Discarded:
			fate = "MISHANDLED"
		case job.Discarded:
			all = append(all, "discarded")
			continue
		case job.Sealed && job.Fortran:
			fate = "fortran"
		case job.Sealed:
			fate = "filed"
		}
		s := job.Source
		all = append(all, strings.Join(strings.Fields(fmt.Sprintf("%s %q %s %s %s %s", fate, job.Text, s.Name, s.User, s.Host, s.File)), " "))
	}
	return strings.Join(all, "; ")
}

func TestReceiving(t *testing.T) {
	const control = "Hvax\nPsmith\nJpayroll\nldfA\nUdfA\nNpay.lis\n"
	ok := func(n int) string { return strings.Repeat("\x00", n) }
	tests := []struct {
		name          string
		says          []string
		answers, jobs string
	}{
		{"control first", []string{begin, cf(control), df("dfA", "a\x00b")}, ok(5), `filed "a\x00b" payroll smith vax pay.lis`},
		{"data first", []string{begin, df("dfA", "a"), cf(control)}, ok(5), `filed "a" payroll smith vax pay.lis`},
		{
			"several files, copies, FORTRAN", []string{begin, df("dfB", "b"), cf("Jj\nNone\nfdfA\nfdfA\nNtwo\nrdfB\n"), df("dfA", "a")},
			ok(7), `fortran "b" j two; filed "a" j one`,
		},
		{
			"two jobs that use one file name", []string{begin, cf("J1\nldfA\n"), df("dfA", "a"), df("dfA", "b"), cf("J2\r\nldfA\r\n")},
			ok(9), `filed "a" 1; filed "b" 2`,
		},
		{"abort", []string{begin, df("dfA", "a"), abort}, ok(4), "discarded"},
		{"abort of a whole job", []string{begin, cf(control), df("dfA", "a"), abort}, ok(6), "discarded"},
		{"abort spares the job before", []string{begin, cf("ldfA\n"), df("dfA", "a"), df("dfB", "b"), abort}, ok(8), `filed "a"; discarded`},
		{"no control file", []string{begin, df("dfA", "a")}, ok(3), `filed "a"`},
		{"a name that the control file lacks", []string{begin, cf(control), df("other", "a")}, ok(5), `filed "a" payroll smith vax`},
		{"an extra NUL", []string{begin, df("dfA", "a"), "\x00", cf("ldfA\n")}, ok(5), `filed "a"`},
		{"hanging up in a file", []string{begin, cf(control), "\x039 dfA\nhalf"}, ok(4), `cut-off "half" payroll smith vax pay.lis`},
		{"a count that is too small", []string{begin, "\x032 dfA\nlonger"}, ok(2) + "\x01", `cut-off "longer"`},
		{"a count of 0 streams", []string{begin, cf("ldfA\n"), "\x030 dfA\n", "to the end"}, ok(5), `filed "to the end"`},
		{"Windows without byte counting", []string{begin, cf("ldfA\n"), "\x03125899906843000 dfA\nall"}, ok(5), `filed "all"`},
		{"CUPS streaming a pipe", []string{begin, cf("ldfA\n"), "\x03999999999999 dfA\n", "all"}, ok(5), `filed "all"`},
		{"CUPS streaming, without large files", []string{begin, cf("ldfA\n"), "\x032147483647 dfA\n", "all"}, ok(5), `filed "all"`},
		{"a stream that opens with padding", []string{begin, cf("ldfA\n"), "\x030 dfA\n", "\x00", "text"}, ok(5), `filed "\x00text"`},
		{"an empty file whose sender waits", []string{begin, "\x030 dfA\n", "\x00", silence, cf("Jj\nldfA\n")}, ok(5), `filed "" j`},
		{"tabs between operands", []string{begin, cf("Jj\nrdfA\n"), "\x031\t\fdfA\na\x00"}, ok(5), `fortran "a" j`},
		{"an empty file", []string{begin, "\x030 dfA\n", "\x00", cf("ldfA\n")}, ok(5), `filed ""`},
		{"too large", []string{begin, "\x0321 dfA\n"}, ok(1) + "\x01", ""},
		{"a stream that grows too large", []string{begin, "\x030 dfA\n", "start", strings.Repeat("x", 21)}, ok(2) + "\x01", `cut-off "start"`},
		{"no closing NUL", []string{begin, "\x031 dfA\na", silence, "\x028 cfA\nJj\nldfA\n", silence}, ok(5), `filed "a" j`},
		{"a late closing NUL", []string{begin, "\x031 dfA\na", silence, "\x00", cf("Jj\nldfA\n")}, ok(5), `filed "a" j`},
		{"a late NUL, then an empty file", []string{begin, "\x031 dfA\na", silence, "\x00\x030 dfB\n", "\x00"}, ok(5), `filed "a"; filed ""`},
		{"no closing NUL after data that ends in one", []string{begin, "\x032 dfA\n", "a", "\x00", silence}, ok(3), `filed "a\x00"`},
		{"a small count that ends at a pause", []string{begin, cf("ldfA\n"), "\x031 dfA\na", silence, "nd\n", "more"}, ok(5) + "\x01", `filed "a"; cut-off "nd\nmore"`},
		{"a small count that ends at a NUL", []string{begin, cf("ldfA\n"), "\x031 dfA\na\x00\x03rest\nof it"}, ok(5) + "\x01", `filed "a"; cut-off "\x03rest\nof it"`},
		{"a control file alone", []string{begin, cf(control)}, ok(3), ""},
		{"a huge control file", []string{begin, "\x02999999999 cfA\n"}, ok(1) + "\x01", ""},
		{"a negative count", []string{begin, "\x03-1 dfA\n"}, ok(1) + "\x01", ""},
		{"print waiting jobs", []string{"\x01lp\n"}, ok(1), ""},
	}
	for _, tt := range tests {
		printer := &inputtest.Printer{MaxSize: 20}
		if answers := talk(says(tt.says...), printer); answers != tt.answers || summary(printer) != tt.jobs {
			t.Errorf("%s: answered %q and gave [%s], want %q and [%s]", tt.name, answers, summary(printer), tt.answers, tt.jobs)
		}
	}
}

func TestAControlFileThatRunsOnIsNotKeptInMemory(t *testing.T) {
	client := says(begin, "\x022 cfA\n", strings.Repeat("x", 4*maxControlFile))
	if answers := talk(client, &inputtest.Printer{}); answers != "\x00\x00\x01" {
		t.Errorf("answered %q", answers)
	}
	if unread := len(strings.Join(client.pieces, "")); unread < 3*maxControlFile {
		t.Errorf("all but %d bytes were read", unread)
	}
}

func TestAcknowledgementFollowsSync(t *testing.T) {
	printer := &inputtest.Printer{}
	client := says(begin, df("dfA", "a"), cf("ldfA\n"))
	var seen []string
	client.onAck = func() {
		for _, job := range printer.Jobs() {
			seen = append(seen, fmt.Sprint(job.Synced, job.Sealed))
		}
	}
	talk(client, printer)
	if want := []string{"false false", "true false", "true false", "true true"}; !slices.Equal(seen, want) {
		t.Errorf("synced and sealed at each answer: %q, want %q", seen, want)
	}
}

func TestQueues(t *testing.T) {
	office := &inputtest.Printer{Named: "office", Waiting: []input.Waiting{
		{ID: "1", Source: archive.Source{User: "smith", Name: "pay\x1b[2J"}, Size: 42}, {ID: "2", Source: archive.Source{User: "jones"}},
	}}
	lab := &inputtest.Printer{Named: "lab", Broken: errors.New("disk full")}
	for command, want := range map[string]string{
		"\x03OFFICE smith\n":  "office is ready Rank Owner Job Files Total Size 1 smith 1 pay [2J 42 bytes",
		"\x03office\tjones\n": "office is ready Rank Owner Job Files Total Size 1 jones 2 - 0 bytes",
		"\x04lab\n":           "lab is stopped: it cannot write to its disk no entries",
		"\x02office\n":        "\x00",
		"\x02lab\n":           "\x01",
		"\x02other\n":         "\x01",
	} {
		if got := strings.Join(strings.Fields(talk(says(command), office, lab)), " "); got != want {
			t.Errorf("%q was answered %q, want %q", command, got, want)
		}
	}
}

func TestFilesArriveInAnyOrderHoweverCut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		texts := rapid.SliceOfN(rapid.SliceOfN(rapid.Byte(), 1, 9000), 1, 3).Draw(t, "files")
		var messages, want []string
		control := "Jname\n"
		for i, text := range texts {
			messages, want = append(messages, df(fmt.Sprint("df", i), string(text))), append(want, string(text))
			control += fmt.Sprintf("ldf%d\n", i)
		}
		wire := begin + strings.Join(rapid.Permutation(append(messages, cf(control))).Draw(t, "order"), "")
		client := &script{}
		for piece := range slices.Chunk([]byte(wire), rapid.IntRange(1, 50).Draw(t, "chunk")) {
			client.pieces = append(client.pieces, string(piece))
		}
		printer := &inputtest.Printer{}
		talk(client, printer)
		var got []string
		for _, job := range printer.Jobs() {
			if job.Filed && job.Sealed && job.Source.Name == "name" {
				got = append(got, job.Text)
			}
		}
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Fatalf("got %s", summary(printer))
		}
	})
}

func FuzzConverse(f *testing.F) {
	f.Add(begin + cf("Hh\nPp\nJj\nldfA\nNn\n") + df("dfA", "text") + abort)
	f.Add(begin + "\x030 dfA\nstream")
	f.Add("\x04lp root 12\n")
	f.Fuzz(func(t *testing.T, wire string) {
		printer := &inputtest.Printer{MaxSize: 100}
		talk(says(wire), printer)
		for _, job := range printer.Jobs() {
			if job.Reused || job.Filed == job.Discarded || !strings.Contains(wire, job.Text) {
				t.Fatalf("got %s", summary(printer))
			}
		}
	})
}
