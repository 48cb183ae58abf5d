package main

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/batch"
)

// progressDelay keeps quick work from flashing a bar.
const progressDelay = 400 * time.Millisecond

// progress shows how much of the input has been printed, if a person is watching.
type progress struct {
	mu          sync.Mutex
	bar         *progressbar.ProgressBar // nil until the work proves long
	watched     bool
	started     time.Time
	done, total int64
}

func newProgress(tasks []batch.Task, watched bool) *progress {
	p := &progress{watched: watched, started: time.Now()}
	for _, t := range tasks {
		p.total += t.Size
	}
	return p
}

func (p *progress) add(bytes int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.done += int64(bytes); !p.watched || time.Since(p.started) < progressDelay {
		return
	}
	if p.bar == nil {
		if p.total < p.done {
			p.total = -1 // a pipe's size isn't known
		}
		p.bar = progressbar.NewOptions64(p.total,
			progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription("printing"),
			progressbar.OptionShowBytes(true), progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionClearOnFinish(), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = p.bar.Set64(p.done) // the bar is a courtesy
}

// aside takes the bar off the screen while write puts lines there.
func (p *progress) aside(write func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	write()
}

func (p *progress) close() { p.aside(func() {}) }
