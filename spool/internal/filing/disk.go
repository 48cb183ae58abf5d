package filing

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// RetryInterval is how often a disk that failed is tried again.
const RetryInterval = 500 * time.Millisecond

// JournalError returns why the journal can't be written, or nil.
func (f *Filer) JournalError() error {
	if err := f.journalFault.Load(); err != nil {
		return *err
	}
	return nil
}

// DiskError returns why the journal or the archive can't be written, or nil.
func (f *Filer) DiskError() error {
	if err := cmp.Or(f.journalFault.Load(), f.archiveFault.Load()); err != nil {
		return *err
	}
	return nil
}

// journalFailed stops every host until the journal can be written again, and
// returns the error to give to whoever asked.
func (f *Filer) journalFailed(cause error) error {
	err := fmt.Errorf("cannot write to the journal: %w; make room on the disk or make it writable", cause)
	if f.journalFault.CompareAndSwap(nil, &err) {
		f.Log.Error(err.Error() + ". Hosts are stopped, and printing resumes once the disk can be written")
		f.ConditionChanged()
		select {
		case f.probeWanted <- struct{}{}:
		default:
		}
	}
	return err
}

// watchDisk clears a journal error once the disk takes writes again.
func (f *Filer) watchDisk(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-f.probeWanted:
		}
		// A line that still can't write what it holds would only fail again.
		for first := true; first || f.Journal.Probe() != nil || f.stuck.Load() > 0; first = false {
			if !input.Sleep(ctx, RetryInterval) {
				return
			}
		}
		f.journalFault.Store(nil)
		f.Log.Info("the journal can be written again; printing goes on")
		f.ConditionChanged()
	}
}

// ConditionChanged tells every line and every subscriber to look again.
func (f *Filer) ConditionChanged() {
	f.condition.raise()
	for _, p := range f.printers {
		p.Touch()
	}
}

// Changes returns a channel that the next ConditionChanged closes.
func (f *Filer) Changes() <-chan struct{} { return f.condition.wait() }

// CountLost notes bytes that never reached the journal.
func (f *Filer) CountLost(n int) { f.lost.Add(int64(n)) }

// persist tries a write to the journal until it works, with the hosts stopped
// meanwhile. It gives up, and reports false, only once ctx has ended.
func (f *Filer) persist(ctx context.Context, write func() error) bool {
	return f.Persist(ctx, write, func() { input.Sleep(ctx, RetryInterval) })
}

// Persist is persist with another way to pass the time between tries.
func (f *Filer) Persist(ctx context.Context, write func() error, pause func()) bool {
	err := write()
	if err == nil {
		return true
	}
	f.stuck.Add(1)
	defer f.stuck.Add(-1)
	for ; err != nil && ctx.Err() == nil; err = write() {
		_ = f.journalFailed(err)
		pause()
	}
	return err == nil
}

// losses says what a failing disk has cost a service that has stopped, or is nil.
func (f *Filer) losses() error {
	var costs []string
	if n := f.lost.Load(); n > 0 {
		costs = append(costs, fmt.Sprintf("what could not be written to the journal is lost (bytes: %d)", n))
	}
	if n := f.abandoned.Load(); n > 0 {
		costs = append(costs, fmt.Sprintf("%s still holds what could not be filed (entries: %d)", f.Journal.Folder, n))
	}
	if costs == nil {
		return nil
	}
	return fmt.Errorf("the disk failed, so %s; repair the disk and start fanfold again", strings.Join(costs, ", and "))
}
