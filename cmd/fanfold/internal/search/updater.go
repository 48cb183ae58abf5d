package search

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

const (
	// sweepInterval is how often an Updater looks for what nobody told it of.
	sweepInterval = 5 * time.Second

	// burstDelay lets a burst of jobs gather, to share the cost of a commit.
	burstDelay = 100 * time.Millisecond

	// quickSize is the largest job whose text is read at once. A larger one waits
	// for the sweep, so that it keeps no later job off the list.
	quickSize = 256 << 10

	// maxTold bounds the memory of jobs in waiting. The sweep finds any beyond it.
	maxTold = 10_000
)

// An Updater keeps an index up to date beside a running service.
type Updater struct {
	*Index
	log       *slog.Logger
	news, due chan struct{} // wake the goroutine for told jobs, and the sweep

	// The index may lack jobs, and not know it, until a scan that began after the
	// latest doubt has ended well. The start is the first doubt.
	doubts, cleared atomic.Int64

	mu      sync.Mutex
	told    map[string]bool // whether each is quick to read
	next    chan struct{}   // closed when those are in the index
	settled chan struct{}   // the next that the latest job was told under
}

// NewUpdater returns an Updater for an index that is not yet in use. It calls changed,
// which must not wait, whenever a search may have new results.
func NewUpdater(x *Index, log *slog.Logger, changed func()) *Updater {
	u := &Updater{Index: x, log: log, news: make(chan struct{}, 1), due: make(chan struct{}, 1), told: map[string]bool{}}
	u.next, u.settled = make(chan struct{}), make(chan struct{})
	close(u.settled)
	x.received.folder, x.received.whole = filepath.Join(filepath.Dir(x.path), receivedFolder), map[string]bool{}
	_ = os.RemoveAll(x.received.folder) // what an earlier run left
	u.doubts.Add(1)
	x.changed, x.opened = changed, func() { wake(u.due) }
	return u
}

// Find is [Index.Find], and is also behind while the Updater has yet to make up for a lapse.
func (u *Updater) Find(ctx context.Context, q Query) (Result, error) {
	doubtful := u.cleared.Load() != u.doubts.Load()
	result, err := u.Index.Find(ctx, q)
	result.Behind = result.Behind || doubtful
	return result, err
}

func wake(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

// Tell has a new or changed job indexed soon. It never waits.
func (u *Updater) Tell(job *archive.Record) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if len(u.told) < maxTold {
		u.told[job.ID], u.settled = job.Size <= quickSize, u.next
	} else {
		u.Sweep()
	}
	wake(u.news)
}

// Sweep says that jobs may have been missed, and has the whole archive looked over soon. It never waits.
func (u *Updater) Sweep() {
	u.doubts.Add(1)
	wake(u.due)
}

// Settled returns a channel that is closed when the jobs told so far are listed.
func (u *Updater) Settled() <-chan struct{} {
	u.mu.Lock()
	defer u.mu.Unlock()
	return u.settled
}

// Run works until ctx ends.
func (u *Updater) Run(ctx context.Context) {
	var group sync.WaitGroup
	defer group.Wait()
	group.Go(func() {
		for pause(ctx, u.news, nil) {
			u.takeNews(ctx)
			pause(ctx, nil, time.After(burstDelay))
		}
	})
	for said := map[string]bool{}; ; {
		said = u.sweep(ctx, said)
		if !pause(ctx, nil, time.After(burstDelay)) || !pause(ctx, u.due, time.After(sweepInterval)) {
			return
		}
	}
}

// pause waits for either channel, and reports whether to go on.
func pause(ctx context.Context, woken <-chan struct{}, timeUp <-chan time.Time) bool {
	select {
	case <-woken:
	case <-timeUp:
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}

// takeNews leaves whatever goes wrong for the sweep to meet again, and tell of.
func (u *Updater) takeNews(ctx context.Context) {
	u.mu.Lock()
	told, done := u.told, u.next
	u.told, u.next = map[string]bool{}, make(chan struct{})
	u.mu.Unlock()
	defer close(done)

	var ids []string
	for id, quick := range told {
		if ids = append(ids, id); !quick {
			defer wake(u.due)
		}
	}
	err := u.note(ctx, ids, func(error) {})
	if err == nil {
		var jobs []unread
		jobs, err = u.unread(ctx)
		if jobs = slices.DeleteFunc(jobs, func(job unread) bool { return !told[job.id] }); len(jobs) > 0 {
			err = u.read(ctx, jobs, func(err error) { u.log.Warn("not searchable: " + err.Error()) })
		}
	}
	if err != nil {
		u.Sweep()
	}
}

// sweep logs each trouble that the sweep before didn't, and returns them all.
func (u *Updater) sweep(ctx context.Context, said map[string]bool) map[string]bool {
	troubles := map[string]bool{}
	warn := func(message string) {
		if troubles[message] = true; !said[message] && ctx.Err() == nil {
			u.log.Warn(message)
		}
	}
	skipped := func(err error) { warn("not searchable: " + err.Error()) }
	doubts := u.doubts.Load()
	err := u.Scan(ctx, skipped)
	if err != nil {
		u.doubts.Add(1)
	} else {
		if u.cleared.Swap(doubts) != doubts {
			u.changed()
		}
		err = u.Read(ctx, skipped)
	}
	if err != nil {
		if errors.Is(err, ErrDamaged) && !said[err.Error()] {
			u.Sweep()
		}
		warn(err.Error() + "; printing goes on")
	}
	return troubles
}
