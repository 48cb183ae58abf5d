// Package jobid makes job ids that sort in the order in which they were made.
//
// An id, such as 20250314-091502-337-k3f7x, is a local date and time to the
// millisecond, and random characters that keep processes apart. Every list of
// jobs is in the order of their ids. So where the local time is no later than
// the last id, as when summer time ends or the clock is set back, the next id
// is the last plus a millisecond, until the clock catches up.
package jobid

import (
	"crypto/rand"
	"strings"
	"sync"
	"time"
)

const (
	layout     = "20060102-150405.000"
	randomSize = 5
)

// A Sequence makes ids in order. The zero value is ready, for any goroutine.
type Sequence struct {
	mu   sync.Mutex
	last time.Time // in UTC, whatever the zone was
}

// Next returns the id of a job that begins now.
func (s *Sequence) Next(now time.Time) string { return s.Reserve(now, 1) }

// Reserve takes count ids, a millisecond apart, and returns the first. [Add] gives the others.
func (s *Sequence) Reserve(now time.Time, count int) string {
	first := withoutZone(now)
	s.mu.Lock()
	defer s.mu.Unlock()
	if !first.After(s.last) {
		first = s.last.Add(time.Millisecond)
	}
	s.last = first.Add(time.Duration(count-1) * time.Millisecond)
	return format(first, randomText())
}

// Observe makes later ids sort after one that was made elsewhere. It ignores what isn't an id.
func (s *Sequence) Observe(id string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	// After the year 9998 there may be no room for more.
	if t, ok := parse(id); ok && t.After(s.last) && t.Year() < 9999 {
		s.last = t
	}
}

// Ahead returns how far the last id is ahead of the clock.
func (s *Sequence) Ahead(now time.Time) time.Duration {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.last.Sub(withoutZone(now))
}

// Add returns the id that is so many milliseconds after another, with the same
// random characters. If that one's digits are no time, it returns a new id.
func Add(id string, milliseconds int) string {
	t, ok := parse(id)
	if !ok {
		return format(withoutZone(time.Now()), randomText())
	}
	return format(t.Add(time.Duration(milliseconds)*time.Millisecond), id[len(id)-randomSize:])
}

// Another returns an id of the same time as a valid one, with other random characters.
func Another(id string) string { return id[:len(id)-randomSize] + randomText() }

func withoutZone(t time.Time) time.Time {
	_, offset := t.Zone()
	return t.UTC().Add(time.Duration(offset) * time.Second).Truncate(time.Millisecond)
}

func randomText() string { return strings.ToLower(rand.Text()[:randomSize]) }

func format(t time.Time, random string) string {
	return strings.Replace(t.Format(layout), ".", "-", 1) + "-" + random
}

func parse(id string) (time.Time, bool) {
	const dot = len("20060102-150405")
	if len(id) != len(layout)+1+randomSize {
		return time.Time{}, false
	}
	t, err := time.Parse(layout, id[:dot]+"."+id[dot+1:len(layout)])
	return t, err == nil
}
