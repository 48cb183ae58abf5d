// Package budget divides a service's memory among the jobs that it prints.
//
// A printer asks its [Share] before it grows the sheets that it holds. A live
// preview is only for watching, so it is refused when the previews have used
// their part. A job that is being filed must be printed whole, so it waits
// for other jobs to finish. The oldest never waits, which rules out deadlock
// and lets one job be larger than the whole budget.
package budget

import (
	"slices"
	"sync"
)

// The parts of the budget. The rest is for the program, its connections, the
// renderers' buffers, and garbage that is not yet collected.
const (
	previewPart = 16
	filingPart  = 8
)

// smallJob is what a job may hold without waiting, so that text isn't kept
// behind a large picture.
const smallJob = 1 << 20

// A Budget is safe for concurrent use.
type Budget struct {
	mu       sync.Mutex
	freed    sync.Cond
	previews int64    // bytes left, as is filing
	filing   int64    // negative while the oldest job is over it
	jobs     []*Share // oldest first
}

// New returns a budget of that many bytes.
func New(total int64) *Budget {
	b := &Budget{previews: total / previewPart, filing: total / filingPart}
	b.freed.L = &b.mu
	return b
}

// A Share is the memory of one job. It belongs to one goroutine at a time.
type Share struct {
	budget *Budget
	left   *int64
	held   int64
}

// Preview returns a share that never waits.
func (b *Budget) Preview() *Share { return &Share{budget: b, left: &b.previews} }

// Job returns a share that is never refused. It must be closed.
func (b *Budget) Job() *Share {
	s := &Share{budget: b, left: &b.filing}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.jobs = append(b.jobs, s)
	return s
}

// Reserve takes bytes from the budget, or gives them back if negative.
func (s *Share) Reserve(bytes int64) bool {
	b := s.budget
	b.mu.Lock()
	defer b.mu.Unlock()
	for bytes > max(*s.left, 0) {
		if s.left == &b.previews {
			return false
		}
		if b.jobs[0] == s || s.held+bytes <= smallJob {
			break
		}
		b.freed.Wait()
	}
	s.held, *s.left = s.held+bytes, *s.left-bytes
	if bytes < 0 {
		b.freed.Broadcast()
	}
	return true
}

// Close gives back whatever the share still holds.
func (s *Share) Close() {
	b := s.budget
	b.mu.Lock()
	defer b.mu.Unlock()
	s.held, *s.left = 0, *s.left+s.held
	b.jobs = slices.DeleteFunc(b.jobs, func(other *Share) bool { return other == s })
	b.freed.Broadcast()
}
