package spool

import (
	"cmp"
	"context"
	"io"
	"log/slog"
	"sync"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/filing"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

// PortConfig describes a [Port].
type PortConfig struct {
	// Data is the data folder.
	Data string

	// Source is recorded with each job. Its Input is [archive.Terminal] unless it says otherwise.
	Source archive.Source

	Settings archive.Settings

	// Idle is the silence that ends a job. Bursts that come closer make one job.
	Idle time.Duration

	// Filed, if set, is called with each job as it is filed, on another
	// goroutine. A job that has no PDF says why in its Status and Reason.
	Filed func(job *archive.Record, paths archive.Paths)

	// Log is where the port says what it does. With none it says nothing.
	Log *slog.Logger
}

// A Port is a printer on the end of a wire, for a program that prints. What is
// written to it goes through the journal into the archive, just as a service's
// jobs do. Any number of ports can share a data folder, and with a service.
type Port struct {
	service *Service
	chunks  chan input.Chunk
	stop    context.CancelFunc
	done    chan struct{}
	err     error // of the workers, once done

	mu     sync.Mutex
	closed bool
}

// OpenPort opens a port. It also files whatever an earlier port left in the journal when it died.
func OpenPort(config PortConfig) (*Port, error) {
	config.Source.Input = cmp.Or(config.Source.Input, archive.Terminal)
	s, err := assemble(Config{Data: config.Data, Log: config.Log, Printers: []PrinterConfig{
		{Name: string(config.Source.Input), Settings: config.Settings, Idle: config.Idle},
	}})
	if err != nil {
		return nil, err
	}
	if info, err := s.filer.Disk.Stat(s.filer.StatePath(serviceLock)); err == nil {
		s.filer.FileMode |= info.Mode() & 0o044
	}
	s.filer.Guest = true
	s.filer.Filed = func(job *archive.Record) {
		leaveNews(s.filer.Disk, s.config.Data, job.ID, filedNews)
		if config.Filed != nil {
			config.Filed(job, s.filer.Archive.Paths(job.ID))
		}
	}
	// An entry that we can't read is a matter for the service, and no reason not to print.
	_ = s.filer.Adopt(func(h *journal.Header) bool { return h.Source.Input == config.Source.Input && h.Key == "" })

	ctx, stop := context.WithCancel(context.Background())
	p := &Port{service: s, chunks: make(chan input.Chunk, 256), stop: stop, done: make(chan struct{})}
	stopWorkers := s.filer.StartWorkers(ctx, 1)
	go func() {
		defer close(p.done)
		s.filer.RecoverOrphans(ctx)
		_ = s.printers[0].lines.Serve(ctx, p.line(config.Source))
		_ = s.Close()
		p.err = stopWorkers()
	}()
	return p, nil
}

func (p *Port) line(source archive.Source) *input.Line {
	interrupted, interrupt := context.WithCancel(context.Background())
	return &input.Line{Source: source, Unpausable: true, Interrupt: interrupt, Read: func([]byte) (input.Chunk, error) {
		select {
		case chunk, open := <-p.chunks:
			if !open {
				return chunk, io.EOF
			}
			return chunk, nil
		case <-interrupted.Done():
			return input.Chunk{}, interrupted.Err()
		}
	}}
}

// Write prints. It waits only if the disk has failed and a good deal is held already.
func (p *Port) Write(data []byte) (int, error) {
	if err := p.send(input.Chunk{Data: append([]byte(nil), data...)}); err != nil {
		return 0, err
	}
	return len(data), nil
}

// EndJob ends the job in hand without waiting for silence.
func (p *Port) EndJob() error { return p.send(input.Chunk{Restart: true}) }

// Expect says that more of the job in hand is coming, so the silence so far
// doesn't count. It never waits.
func (p *Port) Expect() {
	if !p.mu.TryLock() {
		return // somebody is writing, which says the same
	}
	defer p.mu.Unlock()
	if !p.closed {
		select {
		case p.chunks <- input.Chunk{More: true}:
		default:
		}
	}
}

func (p *Port) send(chunk input.Chunk) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.closed {
		select {
		case p.chunks <- chunk:
			return nil
		case <-p.done:
		}
	}
	return io.ErrClosedPipe
}

// Trouble says why the port can't store what it is given, or is nil if it is ready.
func (p *Port) Trouble() error { return p.service.filer.DiskError() }

// Close files what is in hand. It gives up, with an error, if the disk is failing.
func (p *Port) Close() error {
	go func() {
		p.mu.Lock() // a Write may be waiting for the disk
		defer p.mu.Unlock()
		if !p.closed {
			p.closed = true
			close(p.chunks)
		}
	}()
	defer p.stop()
	var trouble error
	for {
		select {
		case <-p.done:
			return cmp.Or(p.err, trouble)
		case <-time.After(filing.RetryInterval):
			if trouble == nil {
				if trouble = p.Trouble(); trouble != nil {
					p.stop()
				}
			}
		}
	}
}
