package search

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

const (
	// sweepInterval is how often a Keeper looks for what nobody told it of.
	sweepInterval = 5 * time.Second

	// breather lets a burst of jobs gather, to share the cost of a commit.
	breather = 100 * time.Millisecond

	// quickSize is the largest job whose text is read at once. A larger one waits
	// for the sweep, so that it keeps no later job off the list.
	quickSize = 256 << 10

	// maxTold bounds the memory of jobs in waiting. The sweep finds any beyond it.
	maxTold = 10_000
)

// A Keeper keeps an index up to date beside a running service.
type Keeper struct {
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

// Keep returns a Keeper for an index that is not yet in use. It calls changed,
// which must not wait, whenever a search may have new results.
func Keep(x *Index, log *slog.Logger, changed func()) *Keeper {
	k := &Keeper{Index: x, log: log, news: make(chan struct{}, 1), due: make(chan struct{}, 1), told: map[string]bool{}}
	k.next, k.settled = make(chan struct{}), make(chan struct{})
	close(k.settled)
	k.doubts.Add(1)
	x.changed, x.opened = changed, func() { wake(k.due) }
	return k
}

// Find is [Index.Find], and is also behind while the Keeper has yet to make up for a lapse.
func (k *Keeper) Find(ctx context.Context, q Query) (Result, error) {
	doubtful := k.cleared.Load() != k.doubts.Load()
	result, err := k.Index.Find(ctx, q)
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
func (k *Keeper) Tell(job *archive.Record) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if len(k.told) < maxTold {
		k.told[job.ID], k.settled = job.Size <= quickSize, k.next
	} else {
		k.Sweep()
	}
	wake(k.news)
}

// Sweep says that jobs may have been missed, and has the whole archive looked over soon. It never waits.
func (k *Keeper) Sweep() {
	k.doubts.Add(1)
	wake(k.due)
}

// Settled returns a channel that is closed when the jobs told so far are listed.
func (k *Keeper) Settled() <-chan struct{} {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.settled
}

// Run works until ctx ends.
func (k *Keeper) Run(ctx context.Context) {
	var group sync.WaitGroup
	defer group.Wait()
	group.Go(func() {
		for pause(ctx, k.news, nil) {
			k.takeNews(ctx)
			pause(ctx, nil, time.After(breather))
		}
	})
	for said := map[string]bool{}; ; {
		said = k.sweep(ctx, said)
		if !pause(ctx, nil, time.After(breather)) || !pause(ctx, k.due, time.After(sweepInterval)) {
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
func (k *Keeper) takeNews(ctx context.Context) {
	k.mu.Lock()
	told, done := k.told, k.next
	k.told, k.next = map[string]bool{}, make(chan struct{})
	k.mu.Unlock()
	defer close(done)

	var ids []string
	for id, quick := range told {
		if ids = append(ids, id); !quick {
			defer wake(k.due)
		}
	}
	err := k.note(ctx, ids, func(error) {})
	if err == nil {
		var jobs []unread
		jobs, err = k.unread(ctx)
		if jobs = slices.DeleteFunc(jobs, func(job unread) bool { return !told[job.id] }); len(jobs) > 0 {
			err = k.read(ctx, jobs, func(err error) { k.log.Warn("not searchable: " + err.Error()) })
		}
	}
	if err != nil {
		k.Sweep()
	}
}

// sweep logs each trouble that the sweep before didn't, and returns them all.
func (k *Keeper) sweep(ctx context.Context, said map[string]bool) map[string]bool {
	troubles := map[string]bool{}
	warn := func(message string) {
		if troubles[message] = true; !said[message] && ctx.Err() == nil {
			k.log.Warn(message)
		}
	}
	skipped := func(err error) { warn("not searchable: " + err.Error()) }
	doubts := k.doubts.Load()
	err := k.Scan(ctx, skipped)
	if err != nil {
		k.doubts.Add(1)
	} else {
		if k.cleared.Swap(doubts) != doubts {
			k.changed()
		}
		err = k.Read(ctx, skipped)
	}
	if err != nil {
		if errors.Is(err, ErrDamaged) && !said[err.Error()] {
			k.Sweep()
		}
		warn(err.Error() + "; printing goes on")
	}
	return troubles
}
