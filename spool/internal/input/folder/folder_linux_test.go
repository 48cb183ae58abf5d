package folder

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"
	"golang.org/x/sys/unix"

	"github.com/fanfold-printer/fanfold/spool/internal/input/inputtest"
)

func await[T any](t *testing.T, what string, c <-chan T) (value T) {
	t.Helper()
	select {
	case value = <-c:
	case <-time.After(time.Minute):
		t.Fatal("waited in vain for", what)
	}
	return value
}

// recoverFrom lets a mishap befall a watch whose events are not yet read. It
// checks that events still come afterwards, and returns fsnotify's first error.
func recoverFrom(t *testing.T, mishap func(dir string)) error {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "inbox")
	must(t, os.Mkdir(dir, 0o700))
	notifier, err := fsnotify.NewWatcher()
	must(t, err)
	must(t, notifier.Add(dir))
	mishap(dir)

	// The errors go by way of the test, in step, so that it sees them too.
	source, relay, heard := notifier.Errors, make(chan error), make(chan error, 1)
	notifier.Errors = relay
	go func() {
		defer close(relay)
		for err := range source {
			relay <- err
			select {
			case heard <- err:
			default:
			}
		}
	}()
	b := &events{folder: dir, notifier: notifier, changed: make(chan struct{}, 1)}
	go b.listen()
	defer b.close()
	first := await(t, "the error to be taken", heard)

	b.attach()
	for quiet := false; !quiet; {
		select {
		case <-b.changed:
		case <-time.After(20 * time.Millisecond):
			quiet = true
		}
	}
	write(t, filepath.Join(dir, "next"), "x")
	await(t, "an event", b.changed)
	return first
}

func TestEventsGoOnAfterAnOverflow(t *testing.T) {
	setting, err := os.ReadFile("/proc/sys/fs/inotify/max_queued_events")
	must(t, err)
	limit, err := strconv.Atoi(strings.TrimSpace(string(setting)))
	must(t, err)
	err = recoverFrom(t, func(dir string) {
		var files [2]*os.File // the kernel merges an event with an equal one before it
		for i := range files {
			files[i], err = os.Create(filepath.Join(dir, fmt.Sprint(i)))
			must(t, err)
			defer files[i].Close()
		}
		const readAhead = 4096 // by fsnotify
		for i := range limit + readAhead + 1 {
			_, err := files[i%2].WriteAt([]byte("x"), 0)
			must(t, err)
		}
	})
	if !errors.Is(err, fsnotify.ErrEventOverflow) {
		t.Errorf("the queue did not overflow: %v", err)
	}
}

// fsnotify reports this with its lock held, so Close and WatchList wait until the error is taken.
func TestEventsGoOnAfterAFolderThatIsMovedAndRemoved(t *testing.T) {
	_ = recoverFrom(t, func(dir string) {
		write(t, filepath.Join(dir, "x"), "x") // fsnotify stops at this event, until the rest is over
		must(t, os.Rename(dir, dir+".old"))
		must(t, os.RemoveAll(dir+".old"))
		must(t, os.Mkdir(dir, 0o700))
	})
}

func TestAFolderThatCannotBeSearchedIsNotTakenForEmpty(t *testing.T) {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "x"), "x")
	must(t, os.Chmod(dir, 0o444))
	must(t, os.Chmod(filepath.Dir(dir), 0o755))
	defer func() { must(t, os.Chmod(dir, 0o700)) }()
	failure := make(chan error)
	go func() {
		runtime.LockOSThread()       // for good, so that the thread ends with the goroutine
		_ = unix.Setfsuid(1<<16 - 2) // root may search anything, and nobody may not
		_, err := list(dir)
		failure <- err
	}()
	if err := <-failure; !errors.Is(err, os.ErrPermission) {
		t.Errorf("got %v", err)
	}
}

func TestAFileThatIsStillOpenOutlastsAnyPause(t *testing.T) {
	printer, dir := &inputtest.Printer{}, t.TempDir()
	slow, err := os.Create(filepath.Join(dir, "a slow report"))
	must(t, err)
	defer slow.Close()
	if writerOf(slow) == unknown {
		t.Skip("the temporary folder is on a file system that doesn't tell of writers")
	}
	_, _ = slow.WriteString("before, ")
	write(t, filepath.Join(dir, "b"), "later")
	sealed := make(chan bool, 3)
	printer.OnSeal = func() { sealed <- true }
	watch(t, &Watcher{Path: dir, Printer: printer}, func() {
		await(t, "the later file", sealed) // so the slow one has had its turn
		_, _ = slow.WriteString("and after")
		must(t, slow.Close())
	})
	if got := fmt.Sprintf("%q", filed(printer)); got != `["before, and after" "later"]` {
		t.Errorf("took %s", got)
	}
}
