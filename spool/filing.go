package spool

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"time"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

// lastFilingRetry is the longest wait between tries at an archive that fails.
const lastFilingRetry = 5 * time.Second

// file puts one of the batch's jobs in the archive, however long the disk fails.
func (b *batch) file(ctx context.Context, job journal.Job) {
	s := b.printer.service
	// Only the first try asks, since one that fails may leave a record that isn't on disk.
	if b.alreadyFiled(job) {
		b.release() // it was filed just before a crash
		return
	}
	for wait := retryInterval; ; wait = min(2*wait, lastFilingRetry) {
		cause := b.tryFiling(job)
		if cause == nil {
			b.release()
			return
		}
		err := fmt.Errorf("cannot write to the archive: %w; make room on the disk or make it writable", cause)
		if s.archiveFault.Swap(&err) == nil {
			s.log.Error(err.Error() + ". Jobs wait in the journal, and are filed afterwards")
			s.conditionChanged()
		}
		if ctx.Err() != nil {
			b.abandon()
			return
		}
		input.Sleep(ctx, wait)
	}
}

func (b *batch) tryFiling(job journal.Job) error {
	p, s := b.printer, b.printer.service
	if !b.isJob(job) {
		return nil
	}
	if b.Header.Document { // no live printer has seen it
		_, _ = b.print(job, paper.SinkFunc(func(first *paper.Sheet) error { return cmp.Or(p.show(first), errEnough) }))
	}
	received, edits := b.Read(job)
	source := b.Source()
	record := &archive.Record{
		ID: job.ID, Printer: p.Name(), Name: cmp.Or(b.findName(job), source.Name, source.File),
		EndedBy: job.Ending, Source: source, Received: job.Received, Ended: job.Ended,
		Settings: job.Settings, State: job.State, Edits: edits,
	}
	if len(p.config.After) > 0 {
		record.After = &archive.After{State: archive.AfterPending}
		if err := s.noteErrand(job.ID); err != nil {
			return err
		}
	}
	if err := s.archive.AddWith(record, received, s.config.FileMode, s.writePDF); err != nil {
		return err
	}
	_ = b.MarkFiled(job.ID) // the record says as much, unless somebody moves it

	if s.archiveFault.Swap(nil) != nil {
		s.log.Info("the archive can be written again")
		s.conditionChanged()
	}
	p.announce(record)
	return nil
}

func (s *Service) writePDF(ctx context.Context, job convert.Job, w io.Writer) (convert.Outcome, error) {
	share := s.budget.Job()
	defer share.Close()
	job.Reserve = share.Reserve
	return job.Write(ctx, w, convert.PDF)
}

func (p *Printer) announce(job *archive.Record) {
	s := p.service
	paths := s.archive.Paths(job.ID)
	facts := []any{"from", cmp.Or(job.Source.Peer, job.Source.Address, string(job.Source.Input))}
	if job.Name != "" {
		facts = append(facts, "name", job.Name)
	}
	if job.Status == archive.Printed {
		p.log.Info("filed "+paths.PDF, append(facts, "pages", job.Pages)...)
	} else {
		p.log.Warn("kept "+paths.PRN+", but made no PDF: "+job.Reason, facts...)
	}
	for _, warning := range job.Warnings {
		p.log.Warn(warning.Message, "job", job.ID)
	}

	p.counters.count(job)
	s.hub.publish(Event{Kind: JobFiled, Printer: job.Printer, Job: job})
	if s.filed != nil {
		s.filed(job)
	}
	if len(p.config.After) > 0 {
		p.errands.add(errand{id: job.ID})
	}
}
