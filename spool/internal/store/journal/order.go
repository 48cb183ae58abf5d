package journal

import (
	"bytes"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/store/jobid"
)

// shortestJob is the fewest lines that a job is expected to have, where no form
// feeds divide jobs. Shorter ones stay in order among themselves, but may be
// listed after jobs that came just later by another input.
const shortestJob = 12

// An arrival reserves ids for any jobs that begin in the bytes from At on. The
// cuts are found later, when other jobs may have come.
type arrival struct {
	At    int64     `json:"at"`
	Time  time.Time `json:"time"`
	ID    string    `json:"id"`
	Count int       `json:"count"`
}

// ReserveIDs makes an entry that will be cut take ids from a sequence as its
// bytes arrive. Call it before the first Write.
func (e *Entry) ReserveIDs(from *jobid.Sequence) { e.ids = from }

// noteArrival reserves ids for data, if a page may begin in it: at its start,
// after a line or a silence, or after a line within it.
func (e *Entry) noteArrival(data []byte) error {
	if e.ids == nil || len(data) == 0 {
		return nil
	}
	inner := data[:len(data)-1]
	lines := max(bytes.Count(inner, []byte("\n")), bytes.Count(inner, []byte("\r")))
	count := bytes.Count(inner, []byte("\f")) + (lines+shortestJob-1)/shortestJob
	now := time.Now()
	if e.size > 0 && (e.afterControl || now.Sub(e.written) > time.Second) {
		count++
	}
	if count > 0 {
		if err := e.record(note{Arrived: &arrival{e.size, now, e.ids.Reserve(now, count), count}}); err != nil {
			return err
		}
	}
	e.afterControl = data[len(data)-1]&0x7F < ' '
	return nil
}

// nextJob returns the id and the time of a job that begins at an offset. They
// depend only on the log, so an entry that is divided again gives the same jobs.
func (c *contents) nextJob(at int64) (id string, began time.Time) {
	id, began = jobid.Add(c.last().ID, 1), c.last().Received
	for _, a := range c.arrivals {
		if a.At > at {
			break
		}
		id, began = max(id, a.ID), a.Time
	}
	return id, began
}

// LastID returns the latest id that a job of the entry has, or has reserved.
func (e *Entry) LastID() string {
	e.mu.Lock()
	defer e.mu.Unlock()
	id := e.last().ID
	if n := len(e.arrivals); n > 0 {
		id = max(id, jobid.Add(e.arrivals[n-1].ID, e.arrivals[n-1].Count-1))
	}
	return id
}
