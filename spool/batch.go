package spool

import (
	"context"
	"path/filepath"
	"sync/atomic"

	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

// A batch is a journal entry in this process's hands. It leaves the journal
// when its receiver and the filers of all its jobs have released it.
type batch struct {
	*journal.Entry
	printer *Printer
	holds   atomic.Int32
	keep    atomic.Bool
}

// begin starts an entry for the printer. The header needs only its source and state.
func (p *Printer) begin(header journal.Header) (*batch, error) {
	header.Printer, header.Settings = p.Name(), p.config.Settings
	if header.Document {
		header.Settings.Terminal = p.config.Terminal // a line's bytes have been through it already
	}
	if header.ID == "" {
		arrival := inlet{p}.Arrive()
		header.ID, header.Received = arrival.ID, arrival.Time
	}
	header.Source = p.describe(header.Source)
	entry, err := p.service.journal.Create(header)
	if err != nil {
		return nil, err
	}
	if p.patterns.cuts() {
		entry.ReserveIDs(&p.service.ids)
	}
	return p.hold(entry), nil
}

func (p *Printer) hold(entry *journal.Entry) *batch {
	b := &batch{Entry: entry, printer: p}
	b.holds.Store(1)
	p.service.mu.Lock()
	p.service.batches[b.Header.ID] = b
	p.service.mu.Unlock()
	p.inHand.Add(1)
	p.touch()
	return b
}

// abandon releases a batch that has to stay in the journal.
func (b *batch) abandon() {
	b.keep.Store(true)
	b.release()
}

func (b *batch) release() {
	if b.holds.Add(-1) > 0 {
		return
	}
	s := b.printer.service
	if b.keep.Load() {
		b.Close()
		s.abandoned.Add(1)
	} else if err := b.Remove(); err != nil {
		b.printer.log.Warn("cannot clear a finished job from the journal: " + err.Error())
	}
	b.forget()
}

func (b *batch) forget() {
	s := b.printer.service
	s.mu.Lock()
	delete(s.batches, b.Header.ID)
	s.mu.Unlock()
	b.printer.inHand.Add(-1)
	b.printer.touch()
}

// dispatch gives the workers each job that has ended since the last call.
func (b *batch) dispatch() {
	for _, job := range b.TakeEnded() {
		b.holds.Add(1)
		b.printer.service.enqueue(func(ctx context.Context) { b.file(ctx, job) })
	}
}

// handOver passes a sealed batch to the workers, who divide it if that is still to do.
func (b *batch) handOver() {
	if !b.printer.patterns.cuts() {
		b.dispatch()
		b.release()
		return
	}
	s := b.printer.service
	s.enqueue(func(ctx context.Context) {
		if !s.persist(ctx, b.divide) {
			b.abandon()
			return
		}
		b.dispatch()
		b.release()
	})
}

// alreadyFiled reports whether a job was filed just before a crash. The process
// that died may not have synced the record's name.
func (b *batch) alreadyFiled(job journal.Job) bool {
	s := b.printer.service
	path := s.archive.Paths(job.ID).JSON
	_, err := s.disk.Stat(path)
	return b.Filed(job.ID) || err == nil && s.disk.SyncFolder(filepath.Dir(path)) == nil
}

// remember stores the memo that follows a sealed batch, if its line has a key.
func (b *batch) remember(state printer.State) error {
	if b.Header.Key == "" {
		return nil
	}
	memory := &b.printer.service.memory
	next := memory.get(b.Header.Key)
	next.Turn, next.State = b.Header.Turn, state
	if mark := b.Bookmark(); mark != nil {
		next.Bookmark = mark
	}
	return memory.put(next)
}
