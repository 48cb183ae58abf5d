package input

import (
	"log/slog"
	"sync"
)

// A Status is how an input tells people about itself: in the log, and to
// whoever asks for a [Snapshot].
type Status struct {
	// Log names the printer and the input in every message.
	Log *slog.Logger

	// Opened is called when the input starts to work, and Changed after each change.
	Opened  func(state string)
	Changed func()

	mu  sync.Mutex
	now Snapshot
}

// A Snapshot is an input's condition at one moment.
type Snapshot struct {
	State       string // "listening", "connected", "watching", "following", or "waiting" when it is down
	Problem     string // why it is down
	Connections int
}

// Up records that the input works, and tells of it if that is news.
func (s *Status) Up(state string) {
	if s.set(state, "") {
		s.Opened(state)
	}
}

// Down records why the input doesn't work, and logs it if that is news, so
// that a retry loop says each thing once.
func (s *Status) Down(problem string) {
	if s.set("waiting", problem) {
		s.Log.Warn(problem)
	}
}

func (s *Status) set(state, problem string) bool {
	s.mu.Lock()
	news := s.now.State != state || s.now.Problem != problem
	s.now.State, s.now.Problem = state, problem
	s.mu.Unlock()
	if news {
		s.Changed()
	}
	return news
}

// Connected adds to the count of open connections.
func (s *Status) Connected(more int) {
	s.mu.Lock()
	s.now.Connections += more
	s.mu.Unlock()
	s.Changed()
}

// Snapshot returns the input's condition.
func (s *Status) Snapshot() Snapshot {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.now
}
