package spool

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/command"
	"github.com/fanfold-printer/fanfold/spool/internal/durable"
)

const (
	// The wait before another try triples from firstAfterRetry to lastAfterRetry.
	firstAfterRetry = time.Second
	lastAfterRetry  = time.Hour

	// afterGrace is how long a stopping service goes on starting commands.
	// The rest are run at the next start.
	afterGrace = 10 * time.Second
)

// errands are the jobs whose after-job command has yet to succeed. Each also
// has an empty file in the "after" folder, made before the job's record, so
// that a restart finds it without searching the archive.
type errands struct {
	mu    sync.Mutex
	list  []errand
	added signal
}

type errand struct {
	id  string
	due time.Time
}

func (e *errands) add(id string, due time.Time) {
	e.mu.Lock()
	e.list = append(e.list, errand{id, due})
	e.mu.Unlock()
	e.added.raise()
}

// next takes the first errand that is due, or says how long until one is.
func (e *errands) next() (id string, wait time.Duration) {
	e.mu.Lock()
	defer e.mu.Unlock()
	wait = lastAfterRetry
	for i, errand := range e.list {
		if wait = min(wait, time.Until(errand.due)); wait <= 0 {
			e.list = slices.Delete(e.list, i, i+1)
			return errand.id, 0
		}
	}
	return "", wait
}

func (s *Service) errandPath(id string) string { return s.statePath("after", id) }

func (s *Service) noteErrand(id string) error {
	if err := durable.MakeFolder(filepath.Dir(s.errandPath(id)), privateFolder); err != nil {
		return err
	}
	return durable.Touch(s.errandPath(id))
}

// loadErrands takes up what an earlier run left. It must come before any filing.
func (s *Service) loadErrands() {
	files, _ := os.ReadDir(s.statePath("after"))
	for _, f := range files {
		switch job, err := s.archive.Get(f.Name()); {
		case errors.Is(err, archive.ErrNotFound):
			_ = os.Remove(s.errandPath(f.Name()))
		case err == nil && s.Printer(job.Printer) != nil:
			s.Printer(job.Printer).errands.add(job.ID, time.Now())
		}
	}
}

// runErrands runs the printer's command for one job at a time, in the order of filing.
func (p *Printer) runErrands(ctx context.Context) {
	var stopped time.Time
	for stopped.IsZero() || time.Since(stopped) < afterGrace {
		if stopped.IsZero() && ctx.Err() != nil {
			stopped = time.Now()
		}
		added := p.errands.added.wait()
		id, wait := p.errands.next()
		if id != "" {
			p.runErrand(id)
			continue
		}
		if !stopped.IsZero() {
			return
		}
		select {
		case <-added:
		case <-time.After(wait):
		case <-ctx.Done():
		}
	}
}

func (p *Printer) runErrand(id string) {
	s := p.service
	job, err := s.archive.Get(id)
	if err != nil || job.After == nil || job.After.State != archive.AfterPending {
		_ = os.Remove(s.errandPath(id))
		return
	}
	after := archive.After{State: archive.AfterDone, Tries: job.After.Tries + 1, Time: time.Now()}
	if err := command.Run(p.config.After, p.config.AfterTimeout, job, s.archive.Paths(id)); err != nil {
		p.counters.afterFailures.Add(1)
		after.State, after.Error = archive.AfterFailed, err.Error()
		if after.Tries < p.config.AfterTries {
			wait := firstAfterRetry
			for try := 1; try < after.Tries && wait < lastAfterRetry; try++ {
				wait = min(3*wait, lastAfterRetry)
			}
			after.State = archive.AfterPending
			p.errands.add(id, time.Now().Add(wait))
			p.log.Warn("the after-job command failed: "+after.Error, "job", id, "retry", wait)
		} else {
			p.log.Error("the after-job command failed for the last time: "+after.Error, "job", id)
		}
	}
	// The command may have moved the job away, which is its right.
	if job, err := s.archive.SetAfter(id, after); err == nil {
		s.hub.publish(Event{Kind: JobChanged, Printer: job.Printer, Job: job})
	} else if !errors.Is(err, archive.ErrNotFound) {
		p.log.Warn("cannot record the after-job command's result: "+err.Error(), "job", id)
	}
	if after.State != archive.AfterPending {
		_ = os.Remove(s.errandPath(id))
	}
}
