// Package inputtest is a printer in memory, for testing inputs.
package inputtest

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// NewStatus returns a status that logs to w.
func NewStatus(w io.Writer) *input.Status {
	return &input.Status{Log: slog.New(slog.NewTextHandler(w, nil)), Opened: func(string) {}, Changed: func() {}}
}

// A Printer keeps the documents that it is given. Set its fields before use.
type Printer struct {
	Named   string
	Broken  error           // what Trouble returns
	MaxSize int             // of a document, if not 0
	Waiting []input.Waiting // what Queue returns
	OnLine  func(*input.Line) error
	OnSeal  func()

	mu        sync.Mutex
	documents []*document
	bookmarks map[string]json.RawMessage
}

// A Job is what became of a document.
type Job struct {
	input.Closing
	Arrival                  input.Arrival
	Text                     string
	Synced, Sealed           bool
	Filed, Discarded, Reused bool // Reused: it was touched after one of the other two
}

// Jobs returns every document so far.
func (p *Printer) Jobs() []Job {
	p.mu.Lock()
	defer p.mu.Unlock()
	var jobs []Job
	for _, d := range p.documents {
		d.job.Text = d.text.String()
		jobs = append(jobs, d.job)
	}
	return jobs
}

// Name implements [input.Printer].
func (p *Printer) Name() string { return p.Named }

// Serve implements [input.Printer].
func (p *Printer) Serve(_ context.Context, line *input.Line) error { return p.OnLine(line) }

// Ready implements [input.Printer].
func (*Printer) Ready() bool { return true }

// AwaitReady implements [input.Printer].
func (*Printer) AwaitReady(context.Context) error { return nil }

// Trouble implements [input.Printer].
func (p *Printer) Trouble() error { return p.Broken }

// Queue implements [input.Printer].
func (p *Printer) Queue() []input.Waiting { return slices.Clone(p.Waiting) }

// Bookmark implements [input.Printer].
func (p *Printer) Bookmark(key string) json.RawMessage {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.bookmarks[key]
}

// Arrive implements [input.Printer].
func (*Printer) Arrive() input.Arrival {
	return input.Arrival{ID: archive.NewID(time.Now()), Time: time.Now()}
}

// Receive implements [input.Printer].
func (p *Printer) Receive(source archive.Source, size int64, arrival input.Arrival) (input.Document, error) {
	if p.MaxSize > 0 && size > int64(p.MaxSize) {
		return nil, input.ErrTooLarge
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	d := &document{printer: p, job: Job{Closing: input.Closing{Source: source}, Arrival: arrival}}
	p.documents = append(p.documents, d)
	return d, nil
}

type document struct {
	printer *Printer
	text    bytes.Buffer
	job     Job
}

func (d *document) change(how func(*Job)) {
	d.printer.mu.Lock()
	defer d.printer.mu.Unlock()
	d.job.Reused = d.job.Filed || d.job.Discarded
	how(&d.job)
}

func (d *document) Write(data []byte) (int, error) {
	if most := d.printer.MaxSize; most > 0 && d.text.Len()+len(data) > most {
		return 0, input.ErrTooLarge
	}
	d.change(func(job *Job) {
		job.Synced = false
		d.text.Write(data)
	})
	return len(data), nil
}

func (d *document) Sync() error {
	d.change(func(job *Job) { job.Synced = true })
	return nil
}

func (d *document) Seal(closing input.Closing) error {
	d.change(func(job *Job) {
		job.Closing, job.Synced, job.Sealed = closing, true, true
		d.printer.bookmarks = map[string]json.RawMessage{closing.Key: closing.Bookmark}
	})
	if d.printer.OnSeal != nil {
		d.printer.OnSeal()
	}
	return nil
}

func (d *document) File() string {
	d.change(func(job *Job) { job.Filed = true })
	return ""
}

func (d *document) Discard() { d.change(func(job *Job) { job.Discarded = true }) }
