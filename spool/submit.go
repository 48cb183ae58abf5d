package spool

import (
	"errors"
	"fmt"
	"io"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/filing"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// The reasons for which [Printer.Submit] refuses a job.
var (
	ErrTooLarge    = input.ErrTooLarge
	ErrEmpty       = errors.New("the job is empty")
	ErrUnavailable = filing.ErrUnavailable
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

	if s.filer.Backlogged() {
		return "", fmt.Errorf("%w: too many jobs are waiting; try again shortly", ErrUnavailable)
	}
	d, err := p.filing.Receive(source, -1, input.Arrival{})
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
