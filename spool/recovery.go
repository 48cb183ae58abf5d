package spool

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

func (s *Service) findOrphans() error { return s.adopt(func(*journal.Header) bool { return true }) }

// adopt takes over those entries of dead processes that are wanted. One that
// can't be read is left where it is. It is an error only if it is of a newer
// format, whose bookmarks we might otherwise contradict.
func (s *Service) adopt(wanted func(*journal.Header) bool) error {
	ids, err := s.journal.IDs()
	if err != nil {
		return s.badDataFolder(err)
	}
	first := s.printers[0]
	salvage := journal.Header{Printer: first.Name(), Settings: first.config.Settings, Document: true}
	var newer error
	for _, id := range ids {
		if s.Pending(id) {
			continue
		}
		entry, err := s.journal.Adopt(id, salvage)
		if err == nil {
			s.ids.Observe(entry.LastID())
		}
		switch {
		case errors.Is(err, journal.ErrNoOrphan):
		case err != nil:
			if errors.Is(err, durable.ErrNewer) {
				newer = err
			} else if !errors.Is(err, durable.ErrUnknown) {
				err = fmt.Errorf("%w; it is left there", err)
			}
			if _, said := s.unreadable.LoadOrStore(id, true); !said {
				s.log.Warn("cannot recover a job from the journal: " + err.Error())
			}
		case !wanted(&entry.Header):
			entry.Close()
		default:
			if entry.Corrupt() {
				s.log.Warn("a line of a job's log in the journal is corrupt; all its bytes are filed, and some may be filed twice", "job", id)
			}
			p := s.Printer(entry.Header.Printer)
			if p == nil { // one that is no longer configured, or a terminal's
				p = s.newPrinter(PrinterConfig{Name: entry.Header.Printer, Settings: entry.Header.Settings})
			}
			s.orphans = append(s.orphans, p.hold(entry))
		}
	}
	return newer
}

// recoverOrphans ends each orphan as its receiver would have. It reports false
// if ctx ended while it was waiting for the disk.
func (s *Service) recoverOrphans(ctx context.Context) bool {
	for len(s.orphans) > 0 {
		b := s.orphans[0]
		switch {
		case b.willBeTakenAgain(), b.Header.Document && !b.Sealed() && b.Size() == 0:
			b.release()
		case s.persist(ctx, b.settle):
			b.handOver()
		default:
			return false
		}
		s.orphans = s.orphans[1:]
	}
	return true
}

// willBeTakenAgain reports whether the batch is part of a file that is still in its folder.
func (b *batch) willBeTakenAgain() bool {
	source := b.Header.Source
	if b.Sealed() || b.Corrupt() || source.Input != archive.Watch {
		return false
	}
	// The record has the name as text, which may not be the name on disk.
	files, _ := os.ReadDir(source.Address)
	for _, f := range files {
		if archive.Plain(f.Name()) == source.File && b.isStartOfFile(filepath.Join(source.Address, f.Name())) {
			return true
		}
	}
	return false
}

// isStartOfFile tells the batch's own file from a later one of the same name.
func (b *batch) isStartOfFile(path string) bool {
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	return b.IsStartOf(f)
}

// settle seals an orphan, and brings its line's memo up to date.
func (b *batch) settle() error {
	// Once the memo has passed the batch, its input won't read any of it again.
	remembered := b.Header.Turn <= b.printer.service.memory.get(b.Header.Key).Turn
	if !remembered {
		b.EndAtBookmark()
	}
	if err := b.restoreCuts(); err != nil {
		return err
	}
	if err := b.Seal(journal.Seal{By: archive.Crash}); err != nil {
		return err
	}
	if remembered {
		return nil
	}
	var state printer.State
	if !b.Header.Document {
		state, _ = b.stateAfter(b.Tail())
	}
	return b.remember(state)
}

// restoreCuts is for a log that has lost a cut. The job before the cut may be in
// the archive, and all that follows would then pass for filed with it.
func (b *batch) restoreCuts() error {
	for {
		job := b.Tail()
		filed, _ := b.printer.service.archive.Get(job.ID)
		if filed == nil || filed.Size >= job.To-job.From {
			return nil
		}
		job.To, job.Settings, job.State = job.From+filed.Size, filed.Settings, filed.State
		state, _ := b.stateAfter(job)
		err := b.Cut(journal.Cut{At: job.To, By: cmp.Or(filed.EndedBy, archive.Crash), Settings: job.Settings, State: state})
		if err != nil {
			return err
		}
	}
}
