package png

import (
	"errors"
	"sync/atomic"
)

// Work is counted as it is done, in units of about the time to ink one pixel.
const (
	// maxWork is several seconds of it. It allows a sheet of the smallest type on
	// which no two characters are alike.
	maxWork = 1 << 33

	markWork       = 4    // to find that a mark misses the band
	charWork       = 32   // to look up a character's stamp
	stampWork      = 8192 // to draw a stamp, besides its pixels and points
	stampPixelWork = 16
	pointWork      = 1024

	// workStep is how much a painter does between looks at the limit.
	workStep = 1 << 22
)

var errTooMuchWork = errors.New("the page has too many different or overprinted marks to draw as a picture; write a PDF")

// A workLimit ends the drawing of a picture that is cancelled or takes too much
// work. The picture's painters share it.
type workLimit struct {
	cancelled func() error
	done      atomic.Int64
}

// A meter counts one painter's work.
type meter struct {
	limit     *workLimit
	uncounted int
	err       error // why the painter must stop
}

// work counts some work, and reports whether to go on.
func (m *meter) work(units int) bool {
	if m.uncounted += units; m.uncounted >= workStep {
		m.check()
	}
	return m.err == nil
}

func (m *meter) check() {
	done := m.limit.done.Add(int64(m.uncounted))
	m.uncounted = 0
	if m.err = m.limit.cancelled(); m.err == nil && done > maxWork {
		m.err = errTooMuchWork
	}
}
