package filing

import (
	"context"
	"sync"

	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/internal/store/linestate"
)

// carried is what a sealed entry passes on to its line's next job.
type carried struct {
	line linestate.Line // with the live printer's idea of the state

	known sync.Once
	state printer.State
}

// Carry says that the line of a sealed entry goes on. The state is the live
// printer's, and serves until [Entry.EndState] is known.
func (e *Entry) Carry(state printer.State) {
	f := e.printer.filer
	e.carried = &carried{line: e.lineAfter(state)}
	if key := e.Header.Key; key != "" {
		f.mu.Lock()
		defer f.mu.Unlock()
		f.unsaved[key] = e
	}
}

// EndState returns the state in which a carried entry's line goes on. It comes
// from the filing of the last job. Only if it is needed sooner is that job printed for it.
func (e *Entry) EndState() printer.State {
	e.carried.known.Do(func() { e.carried.state = e.stateAfter(e.Tail()) })
	return e.carried.state
}

func (e *Entry) setEndState(state printer.State) {
	if e.carried != nil {
		e.carried.known.Do(func() { e.carried.state = state })
	}
}

// Line returns what is known of a line so far.
func (f *Filer) Line(key string) linestate.Line {
	line, _ := f.Resume(key)
	return line
}

// Resume is like Line. If it also returns an entry, the line's state is only a
// guess, and the true one is that entry's [Entry.EndState].
func (f *Filer) Resume(key string) (linestate.Line, *Entry) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if e := f.unsaved[key]; e != nil {
		return e.carried.line, e
	}
	return f.Lines.Get(key), nil
}

func (e *Entry) lineAfter(state printer.State) linestate.Line {
	next := e.printer.filer.Line(e.Header.Key)
	next.Turn, next.State = e.Header.Turn, state
	if mark := e.Bookmark(); mark != nil {
		next.Bookmark = mark
	}
	return next
}

// saveLine stores what follows a sealed entry, if its line has a key.
func (e *Entry) saveLine(state printer.State) error {
	if e.Header.Key == "" {
		return nil
	}
	return e.printer.filer.Lines.Put(e.lineAfter(state))
}

// saveEnd is saveLine for a carried entry. Until it has succeeded, the entry must
// stay in the journal, where recovery would find the same.
func (e *Entry) saveEnd(ctx context.Context) bool {
	if e.carried == nil || e.Header.Key == "" {
		return true
	}
	f, line := e.printer.filer, e.carried.line
	line.State = e.EndState()
	if !f.persist(ctx, func() error { return f.Lines.Put(line) }) {
		return false
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.unsaved[line.Key] == e {
		delete(f.unsaved, line.Key)
	}
	return true
}
