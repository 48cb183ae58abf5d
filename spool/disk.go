package spool

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// retryInterval is how often a disk that failed is tried again.
const retryInterval = 500 * time.Millisecond

// trouble returns why the journal can't be written, or nil.
func (s *Service) trouble() error {
	if err := s.journalFault.Load(); err != nil {
		return *err
	}
	return nil
}

// diskTrouble returns why the journal or the archive can't be written, or nil.
func (s *Service) diskTrouble() error {
	if err := cmp.Or(s.journalFault.Load(), s.archiveFault.Load()); err != nil {
		return *err
	}
	return nil
}

// journalFailed stops every host until the journal can be written again, and
// returns the error to give to whoever asked.
func (s *Service) journalFailed(cause error) error {
	err := fmt.Errorf("cannot write to the journal: %w; make room on the disk or make it writable", cause)
	if s.journalFault.CompareAndSwap(nil, &err) {
		s.log.Error(err.Error() + ". Hosts are stopped, and printing goes on by itself afterwards")
		s.conditionChanged()
		select {
		case s.probeWanted <- struct{}{}:
		default:
		}
	}
	return err
}

// watchDisk ends each spell of trouble once the disk takes writes again.
func (s *Service) watchDisk(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.probeWanted:
		}
		// A line that still can't write what it holds would only fail again.
		for first := true; first || s.journal.Probe() != nil || s.stuck.Load() > 0; first = false {
			if !input.Sleep(ctx, retryInterval) {
				return
			}
		}
		s.journalFault.Store(nil)
		s.log.Info("the journal can be written again; printing goes on")
		s.conditionChanged()
	}
}

// conditionChanged tells every line and every subscriber to look again.
func (s *Service) conditionChanged() {
	s.condition.raise()
	for _, p := range s.printers {
		p.touch()
	}
}

// persist tries a write to the journal until it works, with the hosts stopped
// meanwhile. It gives up, and reports false, only once ctx has ended.
func (s *Service) persist(ctx context.Context, write func() error) bool {
	return s.persistWhile(ctx, write, func() { input.Sleep(ctx, retryInterval) })
}

// persistWhile is persist with another way to pass the time between tries.
func (s *Service) persistWhile(ctx context.Context, write func() error, pause func()) bool {
	err := write()
	if err == nil {
		return true
	}
	s.stuck.Add(1)
	defer s.stuck.Add(-1)
	for ; err != nil && ctx.Err() == nil; err = write() {
		_ = s.journalFailed(err)
		pause()
	}
	return err == nil
}

// damage says what a failing disk has cost a service that has stopped, or is nil.
func (s *Service) damage() error {
	var costs []string
	if n := s.lost.Load(); n > 0 {
		costs = append(costs, fmt.Sprintf("what could not be written to the journal is lost (bytes: %d)", n))
	}
	if n := s.abandoned.Load(); n > 0 {
		costs = append(costs, fmt.Sprintf("%s still holds what could not be filed (entries: %d)", s.journal.Folder, n))
	}
	if costs == nil {
		return nil
	}
	return fmt.Errorf("the disk failed, so %s; mend the disk and start fanfold again", strings.Join(costs, ", and "))
}
