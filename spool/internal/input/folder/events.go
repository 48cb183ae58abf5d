package folder

import (
	"path/filepath"
	"runtime"
	"sync"

	"github.com/fsnotify/fsnotify"
)

// hasEvents is false where fsnotify uses kqueue, which takes a descriptor for
// each file in the folder. A large backlog would leave none to print it with.
const hasEvents = runtime.GOOS == "linux" || runtime.GOOS == "windows"

// maxEventNames bounds the names whose events are kept between two listings.
const maxEventNames = 4096

// events collects what the system reports of a folder. Its zero value reports nothing.
type events struct {
	folder   string
	notifier *fsnotify.Watcher
	changed  chan struct{} // receives when the folder may have changed

	mu  sync.Mutex
	ops map[string]fsnotify.Op
}

func newEvents(folder string) *events {
	if !hasEvents {
		return &events{}
	}
	notifier, err := fsnotify.NewWatcher()
	if err != nil {
		return &events{} // out of inotify instances, most likely; the listing will do
	}
	e := &events{folder: folder, notifier: notifier, changed: make(chan struct{}, 1)}
	go e.listen()
	return e
}

// listen has a goroutine to itself, because fsnotify's Add, WatchList and Close
// can each block for ever behind an event or an error that hasn't been received.
func (e *events) listen() {
	for open := true; open; {
		var event fsnotify.Event
		select {
		case event, open = <-e.notifier.Events:
			e.add(event)
		case _, open = <-e.notifier.Errors: // such as an overflow: the listing makes up for what was lost
		}
		select {
		case e.changed <- struct{}{}:
		default:
		}
	}
}

func (e *events) add(event fsnotify.Event) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.ops == nil {
		e.ops = map[string]fsnotify.Op{}
	}
	if len(e.ops) < maxEventNames {
		e.ops[filepath.Base(event.Name)] |= event.Op
	}
}

// take returns what has been done to each name since the last call.
func (e *events) take() map[string]fsnotify.Op {
	e.mu.Lock()
	defer e.mu.Unlock()
	ops := e.ops
	e.ops = nil
	return ops
}

// attach watches the folder, unless that is being done. A watch is dropped when
// its folder is removed or renamed.
func (e *events) attach() {
	if e.notifier != nil && len(e.notifier.WatchList()) == 0 {
		_ = e.notifier.Add(e.folder) // the listing says what is wrong with the folder
	}
}

func (e *events) close() {
	if e.notifier != nil {
		_ = e.notifier.Close()
	}
}
