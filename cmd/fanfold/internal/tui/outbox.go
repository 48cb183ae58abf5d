package tui

import (
	"errors"
	"sync"
	"sync/atomic"

	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/tui/link"
)

// outboxSize is how many bytes may wait for the host, as in a long paste.
const outboxSize = 4 << 20

var errHostStalled = errors.New("the host is not reading; what was typed is lost")

// An outbox sends to the host from its own goroutine, so that a host which
// has stopped reading can't stop the screen, or the user from quitting.
type outbox struct {
	link     link.Link
	posted   chan struct{} // something has been added to waiting
	problems chan error
	breaking atomic.Bool
	total    int64 // of all that Write was given

	mu      sync.Mutex
	waiting []byte
}

func newOutbox(l link.Link) *outbox {
	o := &outbox{link: l, posted: make(chan struct{}, 1), problems: make(chan error, 1)}
	go func() {
		for range o.posted {
			if data := o.take(); len(data) > 0 {
				_, _ = l.Write(data) // a broken link is reported by its reader
			}
		}
	}()
	return o
}

func (o *outbox) take() []byte {
	o.mu.Lock()
	defer o.mu.Unlock()
	data := o.waiting
	o.waiting = nil
	return data
}

func (o *outbox) Write(data []byte) (int, error) {
	o.total += int64(len(data))
	o.mu.Lock()
	defer o.mu.Unlock()
	if len(o.waiting)+len(data) > outboxSize {
		return 0, errHostStalled
	}
	o.waiting = append(o.waiting, data...)
	select {
	case o.posted <- struct{}{}:
	default:
	}
	return len(data), nil
}

// sendBreak goes ahead of the queue, as a break does on a real line.
func (o *outbox) sendBreak() error {
	if !o.breaking.CompareAndSwap(false, true) {
		return errors.New("the last break is still being sent")
	}
	go func() {
		defer o.breaking.Store(false)
		if err := o.link.Break(); err != nil {
			select {
			case o.problems <- err:
			default:
			}
		}
	}()
	return nil
}

func (o *outbox) close() { close(o.posted) }
