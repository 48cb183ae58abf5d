package journal

import (
	"cmp"
	"slices"
	"time"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

// A Job is a stretch of an entry.
type Job struct {
	ID       string
	From, To int64
	Received time.Time
	Settings convert.Settings
	State    printer.State

	// Ending is empty, and Ended zero, while the job is still arriving.
	Ending archive.Ending
	Ended  time.Time

	edits []archive.Edit // once the entry has forgotten the job
}

const (
	// maxEdits bounds what a noisy line can add to a job's record.
	maxEdits = 10_000

	// recentEdits is how many more are remembered of the job in hand, since its
	// latest bytes may turn out to be the next jobs'.
	recentEdits = 5 * maxEdits
)

// contents is what a log says of an entry's bytes. It does no I/O.
type contents struct {
	Header Header

	size     int64 // of the bytes
	logSize  int64 // where the next line goes
	jobs     []Job // never empty; the last has no end until the entry is sealed
	edits    []archive.Edit
	bookmark bookmark
	seal     *Seal
	filed    map[string]bool // by an earlier owner
	arrivals []arrival       // from the last job's start on

	// These tell of the lines of an orphan's log that couldn't be read.
	unended         bool // the last has no line end
	lineLost        bool // there is one since the last [note.Resume]
	corrupt         bool // one is more than torn
	bookmarkInDoubt bool // and it comes after the last bookmark
}

func newContents(h Header, size int64) contents {
	first := Job{ID: h.ID, Received: h.Received, Settings: h.Settings, State: h.State}
	return contents{Header: h, size: size, jobs: []Job{first}, filed: map[string]bool{}}
}

func (c *contents) last() *Job { return &c.jobs[len(c.jobs)-1] }

func (c *contents) apply(n note) {
	switch last := c.last(); {
	case n.Edit != nil:
		c.addEdit(*n.Edit)
	case n.Bookmark != nil:
		c.bookmark, c.bookmarkInDoubt = *n.Bookmark, false
	case n.Arrived != nil:
		c.arrivals = append(c.arrivals, *n.Arrived)
	case n.Resume:
		c.lineLost = false
	case n.Cut != nil:
		cut := n.Cut
		last.To, last.Ended, last.Ending = cut.At, cut.Time, cut.By
		c.jobs = append(c.jobs, Job{ID: cut.ID, From: cut.At, Received: cmp.Or(cut.Began, cut.Time), Settings: cut.Settings, State: cut.State})
		for len(c.arrivals) > 1 && c.arrivals[1].At <= cut.At {
			c.arrivals = c.arrivals[1:]
		}
	case n.Seal != nil:
		s := n.Seal
		if c.seal = s; c.Header.Bookmarked && s.By == archive.Crash {
			c.size = s.Size // only recovery seals short of the end
		}
		if s.Source != nil {
			c.Header.Source = *s.Source
		}
		if s.Settings != nil {
			last.Settings = *s.Settings
		}
		if s.Key != "" {
			c.Header.Key, c.Header.Turn = s.Key, s.Turn
		}
		if s.Bookmark != nil {
			c.bookmark.Place = s.Bookmark
		}
	case n.Filed != "":
		c.filed[n.Filed] = true
	}
}

func (c *contents) addEdit(edit archive.Edit) {
	if n := len(c.edits); n > 0 && edit.Length > 0 {
		if last := &c.edits[n-1]; last.Kind == edit.Kind && last.At+last.Length == edit.At {
			last.Length += edit.Length
			return
		}
	}
	c.edits = append(c.edits, edit)
	if len(c.edits) > maxEdits+2*recentEdits {
		first, _ := slices.BinarySearchFunc(c.edits, c.last().From, func(e archive.Edit, at int64) int { return cmp.Compare(e.At, at) })
		if from, to := first+maxEdits, len(c.edits)-recentEdits; to-from >= recentEdits {
			c.edits = slices.Delete(c.edits, from, to)
		}
	}
}

func (c *contents) tail() Job {
	job := *c.last()
	job.To = c.size
	if c.seal != nil {
		job.Ended, job.Ending = c.seal.Time, c.seal.By
	}
	return job
}

// editsOf returns a job's edits, with offsets from its start. Past the limit,
// the bytes print as received.
func (c *contents) editsOf(job Job) []archive.Edit {
	if job.edits != nil {
		return slices.Clone(job.edits)
	}
	var edits []archive.Edit
	for _, edit := range c.edits {
		if len(edits) == maxEdits {
			break
		}
		from, to := max(edit.At, job.From), min(edit.At+edit.Length, job.To)
		if from < to || edit.Length == 0 && job.From <= edit.At && edit.At < job.To {
			edits = append(edits, archive.Edit{Kind: edit.Kind, At: from - job.From, Length: to - from})
		}
	}
	return edits
}
