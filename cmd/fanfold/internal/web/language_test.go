package web

import (
	"bytes"
	"cmp"
	"io"
	"net"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/render/text"
	"github.com/fanfold-printer/fanfold/spool"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

// toy is a language for these tests, and this file is all that it takes to add
// one. A stream starts with "TOY!". Then ^ is a new line, * a new page, < turns
// condensed print on, ? asks for a reply, and % is a fault in the interpreter.
type toy struct{}

func init() { convert.Register(toy{}) }

func (toy) Name() string { return "toy" }

func (toy) Match(survey *printer.Survey, options printer.Options, _ printer.State) (printer.Match, error) {
	match := printer.Match{Options: options, Plain: true}
	if bytes.HasPrefix(survey.Head, []byte("TOY!")) {
		match.Score, match.Why = printer.Certain, "it starts with TOY!"
	}
	return match, nil
}

// toyPrinters counts the interpreters that have been given a #.
var toyPrinters atomic.Int32

type toyModes struct{ Condensed bool }

func (toyModes) Valid() bool { return true }

var toyStates = printer.NewStateType[toyModes]("toy")

func (toy) New(sink paper.Sink, options printer.Options, start printer.State) printer.Interpreter {
	p := &toyPrinter{host: io.Discard}
	p.modes, _ = toyStates.Open(start)
	p.Feeder = printer.NewFeeder(sink, options, &p.offset, true)
	p.Load(8*paper.Inch, 11*paper.Inch)
	return p
}

type toyPrinter struct {
	*printer.Feeder
	modes  toyModes
	x      paper.Length
	offset int64
	host   io.Writer
}

func (p *toyPrinter) Write(data []byte) (int, error) {
	for _, c := range data {
		look := printer.Look{Pitch: paper.Inch / 10, Spacing: paper.Inch / 6}
		if p.modes.Condensed {
			look.Pitch /= 2
		}
		switch p.offset++; c {
		case '^':
			p.Advance(look.Spacing)
			p.x = 0
		case '*':
			p.SkipToTop()
			p.x = 0
		case '<':
			p.modes.Condensed = true
		case '?':
			_, _ = io.WriteString(p.host, "toy here")
		case '#':
			toyPrinters.Add(1)
		case '%':
			panic("the toy broke")
		default:
			p.AddText(p.x, look, []byte{max(c, ' ')}, 1)
			p.x += look.Pitch
		}
	}
	return len(data), p.Err()
}

func (p *toyPrinter) ReplyTo(w io.Writer)       { p.host = w }
func (p *toyPrinter) State() printer.State      { return toyStates.Save(p.modes) }
func (*toyPrinter) Unfinished() bool            { return false }
func (*toyPrinter) Warnings() []printer.Warning { return nil }

func (r *rig) awaitJobs(n int) (jobs []*archive.Record) {
	r.Helper()
	r.await("the jobs", func() bool {
		jobs = nil
		for job, err := range r.service.Archive().Records() {
			r.must(err)
			jobs = append([]*archive.Record{job}, jobs...)
		}
		return len(jobs) == n && strings.Contains(r.ask("GET /api/jobs", "").body, `"indexing": false`)
	})
	return jobs
}

func TestANewLanguageWorksThroughTheWholeProduct(t *testing.T) {
	r := newRig(t, setup{})
	conn := r.dial(r.printerPort(), "TOY!^<teddy^bear\x1b[c?")
	reply := make([]byte, len("toy here"))
	if _, err := io.ReadFull(conn, reply); string(reply) != "toy here" {
		t.Fatalf("the host heard %q (%v), and no DEC answer should come first", reply, err)
	}
	live := r.service.Printers()[0]
	if lines := text.Lines(live.Sheet()); len(lines) != 3 || lines[1] != "teddy" {
		t.Errorf("the live sheet has %q", lines)
	}
	live.Press(la50.FormFeedButton)
	r.awaitJobs(1)
	_, err := io.WriteString(conn, "spinning^top")
	r.must(cmp.Or(err, conn.(*net.TCPConn).CloseWrite()))

	jobs := r.awaitJobs(2)
	if found := jobs[0].Detected[0]; found.Setting != "model" || found.Value != "toy" {
		t.Errorf("detected %+v", found)
	}
	if modes, _ := toyStates.Open(jobs[1].State); !modes.Condensed {
		t.Errorf("the second job starts in %+v", jobs[1].State)
	}
	r.want(200, "spinning\ntop", "GET /api/jobs/"+jobs[1].ID+"/txt", "")
	r.want(200, "\x89PNG", "GET /api/jobs/"+jobs[0].ID+"/pages/1", "")
	r.await("the search", func() bool { return strings.Contains(r.ask("GET /api/jobs?q=teddy", "").body, jobs[0].ID) })
}

func TestAPanicFailsOneJobAlone(t *testing.T) {
	r := newRig(t, setup{printers: []spool.PrinterConfig{{Listen: []string{"127.0.0.1:0"}, Idle: time.Hour, Banner: "^x"}}})
	for _, job := range []string{"TOY!%", "next"} {
		conn := r.dial(r.printerPort(), "%s", job)
		r.must(conn.(*net.TCPConn).CloseWrite())
		_, err := io.ReadAll(conn)
		r.must(err)
	}
	jobs := r.awaitJobs(2)
	if jobs[0].Status != archive.Failed || !strings.Contains(jobs[0].Reason, "the toy broke") || jobs[1].Status != archive.Printed {
		t.Errorf("got %+v and %+v", jobs[0], jobs[1])
	}
}

func TestEachJobIsPrintedTwice(t *testing.T) {
	r := newRig(t, setup{printers: []spool.PrinterConfig{{Listen: []string{"127.0.0.1:0"}, Idle: time.Hour, Banner: `JOB \w+`, JobName: `JOB (\w+)`}}})
	before := toyPrinters.Load()
	r.dial(r.printerPort(), "TOY!JOB one<#*more*JOB two#*")
	r.awaitJobs(1)
	r.service.Printers()[0].Press(la50.FormFeedButton)
	jobs := r.awaitJobs(2)
	r.await("the search", func() bool { return strings.Contains(r.ask("GET /api/jobs?q=two", "").body, jobs[1].ID) })
	r.stop()
	if modes, _ := toyStates.Open(jobs[1].State); jobs[0].Name != "one" || jobs[0].Pages != 2 || jobs[1].Name != "two" || !modes.Condensed {
		t.Errorf("got %+v and %+v", jobs[0], jobs[1])
	}
	if n := toyPrinters.Load() - before; n != 4 {
		t.Errorf("two jobs were printed %d times in all", n)
	}
}
