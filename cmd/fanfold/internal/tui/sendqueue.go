package tui

import (
	"errors"
	"sync"
	"sync/atomic"

	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/tui/link"
)

// sendQueueSize is how many bytes may wait for the host, as in a long paste.
const sendQueueSize = 4 << 20

var errHostStalled = errors.New("the host is not reading; what was typed is lost")

// A sendQueue sends to the host from its own goroutine, so that a host which
// has stopped reading can't stop the screen, or the user from quitting.
type sendQueue struct {
	link        link.Link
	wake        chan struct{} // something has been added to waiting
	breakErrors chan error
	breaking    atomic.Bool
	total       int64 // of all that Write was given

	mu      sync.Mutex
	waiting []byte
}

func newSendQueue(l link.Link) *sendQueue {
	o := &sendQueue{link: l, wake: make(chan struct{}, 1), breakErrors: make(chan error, 1)}
	go func() {
		for range o.wake {
			if data := o.take(); len(data) > 0 {
				_, _ = l.Write(data) // a broken link is reported by its reader
			}
		}
	}()
	return o
}

func (o *sendQueue) take() []byte {
	o.mu.Lock()
	defer o.mu.Unlock()
	data := o.waiting
	o.waiting = nil
	return data
}

func (o *sendQueue) Write(data []byte) (int, error) {
	o.total += int64(len(data))
	o.mu.Lock()
	defer o.mu.Unlock()
	if len(o.waiting)+len(data) > sendQueueSize {
		return 0, errHostStalled
	}
	o.waiting = append(o.waiting, data...)
	select {
	case o.wake <- struct{}{}:
	default:
	}
	return len(data), nil
}

// sendBreak goes ahead of the queue, as a break does on a real line.
func (o *sendQueue) sendBreak() error {
	if !o.breaking.CompareAndSwap(false, true) {
		return errors.New("the last break is still being sent")
	}
	go func() {
		defer o.breaking.Store(false)
		if err := o.link.Break(); err != nil {
			select {
			case o.breakErrors <- err:
			default:
			}
		}
	}()
	return nil
}

func (o *sendQueue) close() { close(o.wake) }
