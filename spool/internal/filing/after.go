package filing

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/filing/command"
	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
)

const (
	// The wait before another try triples from firstAfterRetry to lastAfterRetry.
	firstAfterRetry = time.Second
	lastAfterRetry  = time.Hour

	// afterGrace is how long a stopping service goes on starting commands.
	// The rest are run at the next start.
	afterGrace = 10 * time.Second
)

// An afterQueue has the jobs whose after-job command has yet to succeed. Each also
// has an empty file in afterFolder, made before the job's record, so
// that a restart finds it without searching the archive.
type afterQueue struct {
	mu    sync.Mutex
	list  []afterTask
	added signal
}

type afterTask struct {
	id     string
	due    time.Time // the zero time is at once
	rounds int

	// result is ahead of the job's record while that can't be written.
	result archive.After
}

func (e *afterQueue) add(next afterTask) {
	e.mu.Lock()
	e.list = append(e.list, next)
	e.mu.Unlock()
	e.added.raise()
}

// next takes the first task that is due, or says how long until one is.
func (e *afterQueue) next() (first afterTask, wait time.Duration) {
	e.mu.Lock()
	defer e.mu.Unlock()
	wait = lastAfterRetry
	for i, candidate := range e.list {
		if wait = min(wait, time.Until(candidate.due)); wait <= 0 {
			e.list = slices.Delete(e.list, i, i+1)
			return candidate, 0
		}
	}
	return afterTask{}, wait
}

// AfterTaskPath returns the path of that file.
func (f *Filer) AfterTaskPath(id string) string { return f.StatePath(afterFolder, id) }

func (f *Filer) noteAfterTask(id string) error {
	if err := f.Disk.MakeFolder(f.StatePath(afterFolder), durable.PrivateFolder); err != nil {
		return err
	}
	if err := f.Disk.Touch(f.AfterTaskPath(id)); err != nil {
		return err
	}
	return f.Disk.SyncFolder(f.StatePath(afterFolder))
}

// StartAfterTasks takes up what an earlier run left, so it must come before any
// filing. It runs the printers' commands until stop is called.
func (f *Filer) StartAfterTasks() (stop func()) {
	f.loadAfterTasks()
	ctx, cancel := context.WithCancel(context.Background())
	var group sync.WaitGroup
	for _, p := range f.printers {
		if len(p.After) > 0 {
			group.Go(func() { p.runAfterTasks(ctx) })
		}
	}
	return func() {
		cancel()
		group.Wait()
	}
}

func (f *Filer) loadAfterTasks() {
	files, _ := f.Disk.ReadDir(f.StatePath(afterFolder))
	for _, file := range files {
		switch job, err := f.Archive.Get(file.Name()); {
		case errors.Is(err, archive.ErrNotFound):
			_ = f.Disk.Remove(f.AfterTaskPath(file.Name()))
		case err == nil && f.printer(job.Printer) != nil:
			f.printer(job.Printer).after.add(afterTask{id: job.ID})
		}
	}
}

// runAfterTasks runs the printer's command for one job at a time, in the order of filing.
func (p *Printer) runAfterTasks(ctx context.Context) {
	var stopped time.Time
	for stopped.IsZero() || time.Since(stopped) < afterGrace {
		if stopped.IsZero() && ctx.Err() != nil {
			stopped = time.Now()
		}
		added := p.after.added.wait()
		first, wait := p.after.next()
		if first.id != "" {
			p.runAfterTask(first)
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

// runAfterTask runs the command if that is still to do, and records the result.
func (p *Printer) runAfterTask(e afterTask) {
	f := p.filer
	e.rounds++
	job, err := f.Archive.Get(e.id)
	if err == nil && job.After != nil && job.After.State == archive.AfterPending {
		if e.result.State == "" {
			e.result = *job.After
		}
		if e.result.State == archive.AfterPending {
			e.result = p.tryCommand(job, e.result.Tries+1)
		}
		if job, err = f.Archive.SetAfter(e.id, e.result); err == nil {
			f.Changed(job)
		}
	}

	wait := afterRetry(e.result.Tries)
	switch {
	case err == nil && job.After != nil && job.After.State == archive.AfterPending:
	case err == nil, errors.Is(err, archive.ErrNotFound): // the command may have moved the job away
		_ = f.Disk.Remove(f.AfterTaskPath(e.id))
		return
	default:
		wait = max(wait, afterRetry(e.rounds))
		p.Log.Warn("cannot keep the after-job command's record: "+err.Error(), "job", e.id, "retry", wait)
		if e.result.State == archive.AfterDone || e.result.State == archive.AfterFailed {
			_ = f.Disk.Remove(f.AfterTaskPath(e.id)) // or a restart would run it again
		}
	}
	e.due = time.Now().Add(wait)
	p.after.add(e)
}

func (p *Printer) tryCommand(job *archive.Record, try int) archive.After {
	after := archive.After{State: archive.AfterDone, Tries: try, Time: time.Now()}
	err := command.Run(p.After, p.AfterTimeout, job, p.filer.Archive.Paths(job.ID))
	if err == nil {
		return after
	}
	p.Counters.AfterFailures.Add(1)
	after.State, after.Error = archive.AfterFailed, err.Error()
	if try < p.AfterTries {
		after.State = archive.AfterPending
		p.Log.Warn("the after-job command failed: "+after.Error, "job", job.ID, "retry", afterRetry(try))
	} else {
		p.Log.Error("the after-job command failed for the last time: "+after.Error, "job", job.ID)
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
