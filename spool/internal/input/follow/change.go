package follow

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"time"
)

const (
	// maxJobEnds bounds the bookmark. The earliest are kept, since they are overwritten first.
	maxJobEnds = 32

	// A writer that pauses for less than jobPause, and not after a form feed, is in the middle of a job.
	jobPause = time.Second
)

// examine looks for a change in the file, and sets the range that is to be
// printed for it. It reports whether the snapshot is up to date.
func (f *Follower) examine(ctx context.Context, info fs.FileInfo) (settled bool, err error) {
	old, now := f.snapshot, stat{info.Size(), info.ModTime().UnixNano()}
	steady := f.stat == now
	f.stat = now
	switch {
	case now == stat{old.Size, old.Modified}:
		return true, nil
	case now.size < old.Size:
		if f.releaseEstimate() {
			return false, nil
		}
		f.startOver("the file was truncated")
		return f.examine(ctx, info)
	case now.size == old.Size && !steady:
		return false, nil // a write sets the time before it changes the bytes or the size
	}

	// A file that has only grown is not read through again.
	grown := now.size > old.Size
	appended := grown && f.verified && f.place.Offset == old.Size && old.samples().match(f.file, old.Size)
	atLeast := f.place.End
	if appended {
		atLeast = startSize
	} else if grown {
		atLeast = old.Size
	}
	next, d, err := old.compare(ctx, f.file, atLeast, !appended)
	if err == nil {
		next, err = next.extended(ctx, f.file, now.size)
	}
	if errors.Is(err, io.EOF) {
		return false, nil // it was truncated just now
	} else if err != nil {
		return false, err
	}
	if again, err := f.file.Stat(); err != nil || again.Size() < now.size || !grown && !again.ModTime().Equal(info.ModTime()) {
		return false, err
	}
	next.Modified = now.modified

	switch {
	case d.end > 0:
		if !f.overwritten(next, d) {
			return false, nil
		}
	case grown:
		f.grown(next)
	case old.Size > 0 && old.Modified != 0 && now.modified > old.Modified:
		f.repeated(next, info)
	}
	f.snapshot, f.place.identity = next, next.identity()
	f.changed, f.verified, f.unsaved = time.Now(), true, true
	return true, nil
}

// releaseEstimate lets the rest of the range be printed at once, and reports whether there is any.
func (f *Follower) releaseEstimate() bool {
	f.changed = time.Time{}
	return f.place.Offset < f.place.End
}

// grown handles a file that is longer, and otherwise the same.
func (f *Follower) grown(next *snapshot) {
	p, size := &f.place, f.snapshot.Size
	from := p.Offset
	switch {
	case from == size:
		if n := len(p.JobEnds); n > 0 && p.JobEnds[n-1] == size && time.Since(f.changed) < jobPause && !f.snapshot.endsPage(size) {
			p.JobEnds = p.JobEnds[:n-1]
		}
	case p.InStep || from < p.End:
		f.warnUnsure(from, size)
	default:
		f.Status.Log.Warn(fmt.Sprintf("the file grew, and bytes %d to %d are as they were; they are taken to be old, and are not printed again", from, size))
		from = size
	}
	f.setRange(from, next.Size, next.Size)
}

func (s *snapshot) endsPage(offset int64) bool {
	return 0 < offset && offset <= int64(len(s.Start)) && s.Start[offset-1] == '\f'
}

// overwritten handles a file whose old bytes have changed. It reports false if
// the range in hand must be printed first.
func (f *Follower) overwritten(next *snapshot, d difference) bool {
	p := f.place
	from := p.Offset
	switch held := p.Offset < p.End; {
	case held && d.first >= p.Sure && blockOf(d.first) > blockOf(max(p.Sure-1, p.From)):
		// The writer has gone on to its next block.
	case held:
		return !f.releaseEstimate()
	case d.first >= p.Offset:
		// The writer has gone on from where it was.
	case p.Offset > startSize && p.Offset < f.snapshot.Size && d.first >= p.Offset-blockSize:
		from = d.first // it has gone on within a block of which we have only a checksum
	case d.first >= p.Sure:
		from, f.restart = jobStart(next.Start, p, d), true // the estimate went too far
	default:
		from, f.restart = 0, true
	}
	if from == 0 {
		f.Status.Log.Info("the file was written again from its start")
	}
	if next.Size > f.snapshot.Size {
		f.setRange(from, next.Size, next.Size)
		return true
	}
	if d.end > startSize {
		f.Status.Log.Warn(fmt.Sprintf("cannot tell where the new bytes end, between bytes %d and %d; all of them are printed", blockOf(d.end-1)*blockSize, d.end))
		f.setRange(from, d.end, d.end)
		return true
	}
	end := estimateEnd(next.Start, from, f.jobEndAfter(d.end-1), d)
	if end > d.end {
		f.warnUnsure(d.end, end)
	}
	f.setRange(from, d.end, end)
	return true
}

// repeated handles a file that has a later time and the same bytes.
func (f *Follower) repeated(next *snapshot, info fs.FileInfo) {
	p := f.place
	var from int64
	if p.InStep && p.Offset < next.Size {
		from = p.Offset
	}
	switch {
	case p.Offset < p.End:
		// The writer may have gone on to its next block, so the wait starts again.
	case !wasWritten(info) || from >= int64(len(next.Start)):
		f.Status.Log.Warn("the file has a later time but the same bytes, and no sign of a write; nothing is printed again")
	default:
		end := f.jobEndAfter(from)
		f.warnUnsure(from, end)
		f.restart = from == 0
		f.setRange(from, from, end)
	}
}

func (f *Follower) warnUnsure(from, to int64) {
	f.Status.Log.Warn(fmt.Sprintf("cannot tell whether bytes %d to %d were written again, since they are as they were; they are printed in case", from, to))
}

// jobEndAfter returns where the old job that held an offset ended, within the snapshot's Start.
func (f *Follower) jobEndAfter(offset int64) int64 {
	end := int64(len(f.snapshot.Start))
	if i, _ := slices.BinarySearch(f.place.JobEnds, offset+1); i < len(f.place.JobEnds) {
		end = min(end, f.place.JobEnds[i])
	}
	return end
}

func (f *Follower) setRange(from, sure, end int64) {
	p := &f.place
	if from != p.Offset || !p.Partial && p.Offset == p.End {
		p.From = from
	}
	p.Offset, p.Sure, p.End = from, sure, end
	p.Partial = end%blockSize == 0 || (end-from)%blockSize == 0
	p.InStep = slices.Contains(p.JobEnds, end) && !slices.Contains(p.Remnants, end)
	p.JobEnds = slices.DeleteFunc(p.JobEnds, func(at int64) bool { return from < at && at < sure })
	if i, found := slices.BinarySearch(p.JobEnds, end); !found && !p.Partial {
		if p.JobEnds = slices.Insert(p.JobEnds, i, end); end < f.snapshot.Size {
			p.Remnants = append(p.Remnants, end)
		}
	}
	p.JobEnds = p.JobEnds[:min(len(p.JobEnds), maxJobEnds)]
	p.Remnants = slices.DeleteFunc(p.Remnants, func(at int64) bool { return at == from || !slices.Contains(p.JobEnds, at) })
}
