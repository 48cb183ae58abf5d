package tui

import (
	"bytes"
	"errors"
	"sync/atomic"

	"github.com/fanfold-printer/fanfold/internal/tui/link"
)

// outboxSize is how many writes may wait for the host: a key each, in a long paste.
const outboxSize = 1 << 18

var errHostStalled = errors.New("the host is not reading; what was typed is lost")

// An outbox sends to the host from its own goroutine, so that a host which
// has stopped reading can't stop the screen, or the user from quitting.
type outbox struct {
	link     link.Link
	queue    chan []byte
	problems chan error
	breaking atomic.Bool
}

func newOutbox(l link.Link) *outbox {
	o := &outbox{link: l, queue: make(chan []byte, outboxSize), problems: make(chan error, 1)}
	go func() {
		for data := range o.queue {
			_, _ = l.Write(data) // a broken link is reported by its reader
		}
	}()
	return o
}

func (o *outbox) Write(data []byte) (int, error) {
	select {
	case o.queue <- bytes.Clone(data):
		return len(data), nil
	default:
		return 0, errHostStalled
	}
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

func (o *outbox) close() { close(o.queue) }
