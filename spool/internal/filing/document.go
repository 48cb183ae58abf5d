package filing

import (
	"errors"
	"fmt"

	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

// ErrUnavailable means that no job can be stored just now.
var ErrUnavailable = errors.New("the printer can take no job now")

// Receive implements [input.Printer].
func (p *Printer) Receive(source archive.Source, size int64, arrival input.Arrival) (input.Document, error) {
	if size > p.MaxJobSize {
		return nil, p.tooLarge()
	}
	if err := p.filer.JournalError(); err != nil {
		return nil, unavailable(err)
	}
	e, err := p.Begin(journal.Header{ID: arrival.ID, Received: arrival.Time, Source: source, Document: true})
	if err != nil {
		return nil, unavailable(p.filer.journalFailed(err))
	}
	return &document{e}, nil
}

func unavailable(why error) error { return fmt.Errorf("%w: %w", ErrUnavailable, why) }

func (p *Printer) tooLarge() error {
	return fmt.Errorf("more than %d bytes is %w", p.MaxJobSize, input.ErrTooLarge)
}

// A document is an [input.Document]. It never waits for a disk that fails:
// the sender still has the job, and can be refused.
type document struct{ entry *Entry }

func (d *document) Write(data []byte) (n int, err error) {
	p := d.entry.printer
	if d.entry.Size()+int64(len(data)) > p.MaxJobSize {
		return 0, p.tooLarge()
	}
	p.Counters.Bytes.Add(int64(len(data)))
	n, err = d.entry.Write(data)
	return n, d.check(err)
}

func (d *document) check(err error) error {
	if err == nil {
		return nil
	}
	return unavailable(d.entry.printer.filer.journalFailed(err))
}

func (d *document) Sync() error { return d.check(d.entry.Sync()) }

func (d *document) Seal(closing input.Closing) error {
	p := d.entry.printer
	source := p.describe(closing.Source)
	seal := journal.Seal{By: archive.Close, Source: &source}
	if closing.Fortran {
		settings := d.entry.Header.Settings
		settings.Carriage = printer.ASA
		seal.Settings = &settings
	}
	if closing.Key != "" {
		seal.Key, seal.Turn, seal.Bookmark = closing.Key, p.filer.Line(closing.Key).Turn+1, closing.Bookmark
	}
	err := d.entry.Seal(seal)
	if err == nil {
		err = d.entry.saveLine(printer.State{})
	}
	return d.check(err)
}

func (d *document) File() string {
	e := d.entry
	switch {
	case !e.Sealed() && e.Size() == 0:
		e.release()
	case !e.Sealed() && d.check(e.Seal(journal.Seal{By: archive.Broken})) != nil:
		e.Close() // the next sweep of the journal finds it
		e.forget()
	default:
		e.HandOver(nil)
	}
	return e.Header.ID
}

func (d *document) Discard() { d.entry.release() }
