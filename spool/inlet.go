package spool

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// An inlet is a printer as its inputs see it, an [input.Printer]. Its Serve
// starts a [session], and its Receive a [document].
type inlet struct{ *Printer }

func (in inlet) Trouble() error { return in.service.trouble() }

func (in inlet) Bookmark(key string) json.RawMessage { return in.service.memory.get(key).Bookmark }

func (in inlet) Arrive() input.Arrival {
	now := time.Now()
	return input.Arrival{ID: in.service.newID(now), Time: now}
}

func (in inlet) Ready() bool { return in.condition() == condition{} }

func (in inlet) AwaitReady(ctx context.Context) error {
	for {
		changed := in.service.condition.wait()
		if in.Ready() {
			return nil
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (in inlet) Queue() []input.Waiting {
	var queue []input.Waiting
	in.service.mu.Lock()
	for id, b := range in.service.batches {
		if b.printer == in.Printer {
			queue = append(queue, input.Waiting{ID: id, Source: b.Source(), Size: b.Size()})
		}
	}
	in.service.mu.Unlock()
	slices.SortFunc(queue, func(a, b input.Waiting) int { return strings.Compare(a.ID, b.ID) })
	return queue
}
