package spool

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/filing/command"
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
// has an empty file in afterFolder, made before the job's record, so
// that a restart finds it without searching the archive.
type errands struct {
	mu    sync.Mutex
	list  []errand
	added signal
}

type errand struct {
	id     string
	due    time.Time // the zero time is at once
	rounds int

	// result is ahead of the job's record while that can't be written.
	result archive.After
}

func (e *errands) add(next errand) {
	e.mu.Lock()
	e.list = append(e.list, next)
	e.mu.Unlock()
	e.added.raise()
}

// next takes the first errand that is due, or says how long until one is.
func (e *errands) next() (first errand, wait time.Duration) {
	e.mu.Lock()
	defer e.mu.Unlock()
	wait = lastAfterRetry
	for i, candidate := range e.list {
		if wait = min(wait, time.Until(candidate.due)); wait <= 0 {
			e.list = slices.Delete(e.list, i, i+1)
			return candidate, 0
		}
	}
	return errand{}, wait
}

func (s *Service) errandPath(id string) string { return s.statePath(afterFolder, id) }

func (s *Service) noteErrand(id string) error {
	if err := s.disk.MakeFolder(s.statePath(afterFolder), privateFolder); err != nil {
		return err
	}
	if err := s.disk.Touch(s.errandPath(id)); err != nil {
		return err
	}
	return s.disk.SyncFolder(s.statePath(afterFolder))
}

// loadErrands takes up what an earlier run left. It must come before any filing.
func (s *Service) loadErrands() {
	files, _ := s.disk.ReadDir(s.statePath(afterFolder))
	for _, f := range files {
		switch job, err := s.archive.Get(f.Name()); {
		case errors.Is(err, archive.ErrNotFound):
			_ = s.disk.Remove(s.errandPath(f.Name()))
		case err == nil && s.Printer(job.Printer) != nil:
			s.Printer(job.Printer).errands.add(errand{id: job.ID})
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
		first, wait := p.errands.next()
		if first.id != "" {
			p.runErrand(first)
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

// runErrand runs the command if that is still to do, and records the result.
func (p *Printer) runErrand(e errand) {
	s := p.service
	e.rounds++
	job, err := s.archive.Get(e.id)
	if err == nil && job.After != nil && job.After.State == archive.AfterPending {
		if e.result.State == "" {
			e.result = *job.After
		}
		if e.result.State == archive.AfterPending {
			e.result = p.tryCommand(job, e.result.Tries+1)
		}
		if job, err = s.archive.SetAfter(e.id, e.result); err == nil {
			s.hub.publish(Event{Kind: JobChanged, Printer: job.Printer, Job: job})
		}
	}

	wait := afterRetry(e.result.Tries)
	switch {
	case err == nil && job.After != nil && job.After.State == archive.AfterPending:
	case err == nil, errors.Is(err, archive.ErrNotFound): // the command may have moved the job away
		_ = s.disk.Remove(s.errandPath(e.id))
		return
	default:
		wait = max(wait, afterRetry(e.rounds))
		p.log.Warn("cannot keep the after-job command's record: "+err.Error(), "job", e.id, "retry", wait)
		if e.result.State == archive.AfterDone || e.result.State == archive.AfterFailed {
			_ = s.disk.Remove(s.errandPath(e.id)) // or a restart would run it again
		}
	}
	e.due = time.Now().Add(wait)
	p.errands.add(e)
}

func (p *Printer) tryCommand(job *archive.Record, try int) archive.After {
	after := archive.After{State: archive.AfterDone, Tries: try, Time: time.Now()}
	err := command.Run(p.config.After, p.config.AfterTimeout, job, p.service.archive.Paths(job.ID))
	if err == nil {
		return after
	}
	p.counters.afterFailures.Add(1)
	after.State, after.Error = archive.AfterFailed, err.Error()
	if try < p.config.AfterTries {
		after.State = archive.AfterPending
		p.log.Warn("the after-job command failed: "+after.Error, "job", job.ID, "retry", afterRetry(try))
	} else {
		p.log.Error("the after-job command failed for the last time: "+after.Error, "job", job.ID)
	}
	return after
}

// afterRetry returns the wait that follows so many failures.
func afterRetry(failures int) time.Duration {
	wait := firstAfterRetry
	for ; failures > 1 && wait < lastAfterRetry; failures-- {
		wait = min(3*wait, lastAfterRetry)
	}
	return wait
}
