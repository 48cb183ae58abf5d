package search

import (
	"context"
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/internal/dirlist"
)

// harms are what may befall the index's file.
var harms = map[string]func(path string) error{
	"deleted":     os.Remove,
	"emptied":     func(path string) error { return os.Truncate(path, 0) },
	"overwritten": func(path string) error { return os.WriteFile(path, []byte(strings.Repeat("rubbish ", 999)), 0o600) },
	"all but its first page overwritten": func(path string) error {
		data, err := os.ReadFile(path)
		copy(data[4096:], strings.Repeat("?", len(data)))
		data[27]++ // the count of changes, or SQLite would go on with what it has in memory
		return errors.Join(err, os.WriteFile(path, data, 0o600))
	},
}

func TestADamagedIndexIsBuiltAgain(t *testing.T) {
	for name, harm := range harms {
		t.Run(name, func(t *testing.T) {
			s := newRig(t)
			s.copyIn(idOf(1, 1), "invoice")
			s.age()
			s.want("invoice", idOf(1, 1))
			s.must(harm(s.index.path))
			s.want("invoice", idOf(1, 1))

			s.index.Close()
			s.must(harm(s.index.path))
			s.want("invoice", idOf(1, 1))
			if info, err := os.Stat(s.index.path); err != nil || info.Mode().Perm() != 0o600 && runtime.GOOS != "windows" {
				t.Errorf("the file is %v, %v", info.Mode(), err)
			}
		})
	}
}

func TestSeveralProcessesBuildOneIndex(t *testing.T) {
	s := newRig(t)
	for n := range 40 {
		s.copyIn(idOf(1+n%3, n), "shared")
	}
	var group sync.WaitGroup
	for range 3 {
		x := s.another()
		group.Go(func() {
			result, err := x.Search(t.Context(), Query{Text: "shared"}, func(err error) { t.Error(err) })
			if err != nil || len(result.Hits) != 40 {
				t.Errorf("found %d, %v", len(result.Hits), err)
			}
		})
	}
	group.Wait()
}

// lock holds the index as a "fanfold jobs search" would that was suspended while it wrote.
func (s *rig) lock() (release func()) {
	other, locked, released := s.another(), make(chan struct{}), make(chan struct{})
	var holder sync.WaitGroup
	holder.Go(func() {
		_ = other.update(context.Background(), func(*sql.Tx) error {
			close(locked)
			<-released
			return nil
		})
	})
	<-locked
	return func() { close(released); holder.Wait() }
}

func TestWaitingForAnotherProcessHoldsUpNobody(t *testing.T) {
	s := newRig(t)
	s.copyIn(idOf(1, 1), "invoice")
	s.want("invoice", idOf(1, 1))
	s.copyIn(idOf(1, 2), "invoice")
	release := s.lock()
	ctx, stop := context.WithCancel(t.Context())
	scanned, found := make(chan error, 1), make(chan int, 1)
	go func() { scanned <- s.index.Scan(ctx, func(error) {}) }()
	go func() {
		for s.index.mu.TryRLock() { // until the scan wants to write
			s.index.mu.RUnlock()
			time.Sleep(time.Millisecond)
		}
		result, _ := s.index.Find(ctx, Query{Text: "invoice"})
		found <- len(result.Hits)
		stop()
	}()
	select {
	case err := <-scanned:
		if n := <-found; n != 1 || !errors.Is(err, context.Canceled) {
			t.Errorf("found %d, and the scan ended with %v", n, err)
		}
	case <-time.After(20 * time.Second):
		t.Error("the search waits for the lock, or the scan can't be stopped")
	}
	release()
	s.want("invoice", idOf(1, 2), idOf(1, 1))
}

func TestAnIndexOfTheFormerFormatIsRemoved(t *testing.T) {
	s := newRig(t)
	former := filepath.Join(Folder(s.data), "search-1.db")
	s.must(errors.Join(os.MkdirAll(Folder(s.data), 0o700), os.WriteFile(former, []byte("payroll"), 0o600)))
	if s.want(""); !dirlist.Absent(former) {
		t.Error("it is still there")
	}
}
