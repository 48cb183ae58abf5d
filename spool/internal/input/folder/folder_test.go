package folder

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/input/inputtest"
)

// watch runs a watcher until the folder is empty, or the watcher's goroutine is ended.
func watch(t *testing.T, w *Watcher, meanwhile func()) {
	t.Helper()
	w.Idle, w.Status = time.Millisecond, inputtest.NewStatus(io.Discard)
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	var running sync.WaitGroup
	running.Go(func() {
		defer cancel()
		w.Run(ctx)
	})
	for w.Status.Snapshot().State == "" {
		time.Sleep(time.Millisecond)
	}
	meanwhile()
	for files := []os.DirEntry{nil}; len(files) > 0 && ctx.Err() == nil; time.Sleep(5 * time.Millisecond) {
		files, _ = os.ReadDir(w.Path)
	}
	cancel()
	running.Wait()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func filed(p *inputtest.Printer) (texts []string) {
	for _, job := range p.Jobs() {
		if job.Sealed {
			texts = append(texts, job.Text)
		}
	}
	return texts
}

func TestABurstOfFilesIsTakenWithOrWithoutEvents(t *testing.T) {
	for _, noEvents := range []bool{false, true} {
		printer, dir := &inputtest.Printer{}, t.TempDir()
		watch(t, &Watcher{Path: dir, Printer: printer, noEvents: noEvents}, func() {
			for i := range 200 {
				write(t, filepath.Join(dir, fmt.Sprint(i)), "x")
			}
		})
		if n := len(filed(printer)); n != 200 {
			t.Errorf("with noEvents %v, took %d files of 200", noEvents, n)
		}
	}
}

func TestDeathBetweenSealAndRemovalPrintsOnce(t *testing.T) {
	printer, dir := &inputtest.Printer{OnSeal: runtime.Goexit}, t.TempDir()
	path := filepath.Join(dir, "caf\xe9")
	write(t, path, "once")
	watch(t, &Watcher{Path: dir, Printer: printer}, func() {})
	if _, err := os.Stat(path); err != nil {
		t.Fatalf("the file went before its seal was done: %v", err)
	}
	printer.OnSeal = nil
	watch(t, &Watcher{Path: dir, Printer: printer}, func() {})
	if _, err := os.Stat(path); err == nil || fmt.Sprint(filed(printer)) != "[once]" {
		t.Errorf("took %q; the file: %v", filed(printer), err)
	}
}

func TestAFileReplacedAsItIsTakenIsNotRemovedUnread(t *testing.T) {
	printer, dir := &inputtest.Printer{}, t.TempDir()
	printer.OnSeal = sync.OnceFunc(func() { write(t, filepath.Join(dir, "x"), "the successor") })
	write(t, filepath.Join(dir, "x"), "first")
	watch(t, &Watcher{Path: dir, Printer: printer}, func() {})
	if got := fmt.Sprint(filed(printer)); got != "[first the successor]" {
		t.Errorf("took %s", got)
	}
}
