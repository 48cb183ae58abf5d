package filing

import "sync"

// A signal wakes everyone who waits for something to change.
type signal struct {
	mu sync.Mutex
	c  chan struct{}
}

// wait returns a channel that the next raise closes. Call it before looking at
// the thing, or a change in between is missed.
func (s *signal) wait() <-chan struct{} {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.c == nil {
		s.c = make(chan struct{})
	}
	return s.c
}

func (s *signal) raise() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.c != nil {
		close(s.c)
		s.c = nil
	}
}
