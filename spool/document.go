package spool

import (
	"errors"
	"fmt"
	"io"

	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

// The reasons for which [Printer.Submit] refuses a job.
var (
	ErrTooLarge    = input.ErrTooLarge
	ErrEmpty       = errors.New("the job is empty")
	ErrUnavailable = errors.New("the printer can take no job now")
)

// Submit reads a job to its end and returns its id once it is safe in the
// journal. It is filed a little later, with a [JobFiled] event. After an error
// nothing is kept, since the sender still has the job.
func (p *Printer) Submit(source archive.Source, job io.Reader) (id string, err error) {
	s := p.service
	s.mu.Lock()
	if s.stopping {
		s.mu.Unlock()
		return "", fmt.Errorf("%w: the service is stopping", ErrUnavailable)
	}
	s.receiving.Add(1)
	s.mu.Unlock()
	defer s.receiving.Done()

	if s.queue.isFull() {
		return "", fmt.Errorf("%w: too many jobs are waiting; try again shortly", ErrUnavailable)
	}
	d, err := inlet{p}.Receive(source, -1, input.Arrival{})
	if err != nil {
		return "", err
	}
	n, err := io.Copy(d, job)
	if err == nil && n == 0 {
		err = ErrEmpty
	}
	if err == nil {
		err = d.Seal(input.Closing{Source: source})
	}
	if err != nil {
		d.Discard()
		return "", err
	}
	return d.File(), nil
}

func (in inlet) Receive(source archive.Source, size int64, arrival input.Arrival) (input.Document, error) {
	if size > in.config.MaxJobSize {
		return nil, in.tooLarge()
	}
	if err := in.Trouble(); err != nil {
		return nil, unavailable(err)
	}
	b, err := in.begin(journal.Header{ID: arrival.ID, Received: arrival.Time, Source: source, Document: true})
	if err != nil {
		return nil, unavailable(in.service.journalFailed(err))
	}
	return &document{b}, nil
}

func unavailable(why error) error { return fmt.Errorf("%w: %w", ErrUnavailable, why) }

func (p *Printer) tooLarge() error {
	return fmt.Errorf("more than %d bytes is %w", p.config.MaxJobSize, ErrTooLarge)
}

// A document is an [input.Document]. It never waits for a disk that fails:
// the sender still has the job, and can be refused.
type document struct{ batch *batch }

func (d *document) Write(data []byte) (n int, err error) {
	p := d.batch.printer
	if d.batch.Size()+int64(len(data)) > p.config.MaxJobSize {
		return 0, p.tooLarge()
	}
	p.counters.bytes.Add(int64(len(data)))
	n, err = d.batch.Write(data)
	return n, d.check(err)
}

func (d *document) check(err error) error {
	if err == nil {
		return nil
	}
	return unavailable(d.batch.printer.service.journalFailed(err))
}

func (d *document) Sync() error { return d.check(d.batch.Sync()) }

func (d *document) Seal(closing input.Closing) error {
	p := d.batch.printer
	source := p.describe(closing.Source)
	seal := journal.Seal{By: archive.Close, Source: &source}
	if closing.Fortran {
		settings := d.batch.Header.Settings
		settings.Carriage = printer.ASA
		seal.Settings = &settings
	}
	if closing.Key != "" {
		seal.Key, seal.Turn, seal.Bookmark = closing.Key, p.service.memory.get(closing.Key).Turn+1, closing.Bookmark
	}
	err := d.batch.Seal(seal)
	if err == nil {
		err = d.batch.remember(printer.State{})
	}
	return d.check(err)
}

func (d *document) File() string {
	b := d.batch
	switch {
	case !b.Sealed() && b.Size() == 0:
		b.release()
	case !b.Sealed() && d.check(b.Seal(journal.Seal{By: archive.Broken})) != nil:
		b.Close() // the next sweep of the journal finds it
		b.forget()
	default:
		b.handOver()
	}
	return b.Header.ID
}

func (d *document) Discard() { d.batch.release() }
