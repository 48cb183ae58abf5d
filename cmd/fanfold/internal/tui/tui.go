// Package tui runs an emulated terminal inside the user's own.
//
// One goroutine owns the emulated terminal. Others read the host and the
// keyboard for it, and one writes to the host. The host's bytes never reach
// the user's terminal: that is painted from the emulated screen, with the few
// sequences that every descendant of the VT100 knows.
//
// The keyboard is decoded here and not by a library such as tcell, which
// takes Ctrl+H for Backspace and the keypad's keys for digits or function
// keys. Programs on DEC's systems need them apart.
package tui

import (
	"bytes"
	"context"
	"errors"
	"io"
	"time"

	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/tui/link"
	"github.com/fanfold-printer/fanfold/terminal"
)

const (
	frameInterval  = 15 * time.Millisecond  // the shortest time between two repaints
	escapeTimeout  = 40 * time.Millisecond  // how long ESC waits for the rest of a key
	pollInterval   = 200 * time.Millisecond // between checks of the window's size and the printer
	noticeDuration = 5 * time.Second        // how long a notice may cover a line of the screen
	maxPrintPause  = time.Minute            // how long a host may pause in the middle of a transparent print
	readBufferSize = 16 << 10
)

// A Printer is what is on the terminal's printer port.
type Printer interface {
	io.Writer

	// EndJob files what has been printed so far.
	EndJob() error

	// Expect says that more of the current job is coming, so the idle timeout must not end it.
	Expect()

	// Trouble says why it can't store what it is given, or is nil.
	Trouble() error
}

// Options describe a session.
type Options struct {
	Console Console
	Link    link.Link
	Target  string // the link's name, for the user

	Model   terminal.Model
	Config  terminal.Config // Run sets its Host and Printer
	Printer Printer

	// Notices are shown on the status line as they come.
	Notices <-chan string

	CommandKey byte // a control character
	Backspace  byte // what that key sends; 0 leaves it to the terminal
}

// An Ending is how a session ended.
type Ending struct {
	ByHost   bool   // it closed the link, or the command exited
	Printing bool   // the host had not turned the printer off
	Screen   string // the last screen, as text
}

type session struct {
	Options
	term      *terminal.Terminal
	sendQueue *sendQueue
	keys      keyDecoder
	painter   painter
	window    window

	rows, cols   int // as last told to the host
	bells        int
	notice       string
	noticeUntil  time.Time
	lastReceived time.Time // when the host last sent anything

	awaitingCommand, showingHelp, held, keypad, quitting bool

	// stalled leaves the host unread while it prints to a printer that can't store it.
	stalled bool
}

// Run runs a session until the user quits, the host disconnects or ctx ends. However
// it ends, the user's terminal is left as it was found, and the link is closed.
func Run(ctx context.Context, options Options) (Ending, error) {
	restore, err := options.Console.Raw()
	if err != nil {
		return Ending{}, errors.Join(err, options.Link.Close())
	}
	defer restore()
	// A console that can't be written to fails at the first repaint.
	_, _ = io.WriteString(options.Console, enterScreen)
	defer func() { _, _ = io.WriteString(options.Console, leaveScreen) }()

	s := &session{Options: options, sendQueue: newSendQueue(options.Link), rows: options.Model.Rows, cols: options.Model.Cols}
	defer s.sendQueue.close()
	s.Config.Host, s.Config.Printer = s.sendQueue, s.Printer
	s.term = terminal.New(s.Model, s.Config)
	s.notify(s.Target)

	done := make(chan struct{})
	defer close(done)
	host := read(s.Link, done)
	byHost, err := s.loop(ctx, host, read(s.Console, done))
	_ = s.Link.Close() // the session is over, so an error doesn't matter
	if !byHost {
		s.drain(host)
	}
	err = errors.Join(err, s.term.Flush())
	return Ending{ByHost: byHost, Printing: s.term.Status().Transparent, Screen: s.term.Text()}, err
}

// A readResult is the result of one read.
type readResult struct {
	data []byte
	err  error
}

func read(r io.Reader, done <-chan struct{}) <-chan readResult {
	results := make(chan readResult)
	go func() {
		buffer := make([]byte, readBufferSize)
		for {
			n, err := r.Read(buffer)
			select {
			case results <- readResult{bytes.Clone(buffer[:n]), err}:
			case <-done:
				return
			}
			if err != nil {
				return
			}
		}
	}()
	return results
}

// drain takes what had been read from the host when the user quit, since it
// may be part of a printout.
func (s *session) drain(host <-chan readResult) {
	for timeout := time.After(time.Second); ; {
		select {
		case r := <-host:
			_, _ = s.term.Write(r.data) // the printer reports its own failures when it is closed
			if r.err != nil {
				return
			}
		case <-timeout:
			return
		}
	}
}

func (s *session) loop(ctx context.Context, host, keyboard <-chan readResult) (byHost bool, err error) {
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()
	var escape, repaint <-chan time.Time
	var painted time.Time
	for changed := true; !s.quitting; {
		if changed && repaint == nil {
			repaint = time.After(frameInterval - time.Since(painted))
		}
		changed = true
		fromHost := host
		if s.held || s.stalled {
			fromHost = nil
		}
		select {
		case r := <-fromHost:
			s.receive(r.data)
			if errors.Is(r.err, io.EOF) {
				return true, nil
			} else if r.err != nil {
				return true, r.err
			}
		case r := <-keyboard:
			s.handleInput(r.data, false)
			if escape = nil; s.keys.waiting() {
				escape = time.After(escapeTimeout)
			}
			s.quitting = s.quitting || r.err != nil
		case <-escape:
			s.handleInput(nil, true)
		case notice := <-s.Notices:
			s.notify(notice)
		case err := <-s.sendQueue.breakErrors:
			s.report(err)
		case <-poll.C:
			s.checkPrinter()
			cols, rows := s.Console.Size()
			changed = cols != s.window.cols || rows != s.window.rows || time.Since(s.noticeUntil) < time.Second
		case <-repaint:
			repaint, painted, changed = nil, time.Now(), false
			s.window.cols, s.window.rows = s.Console.Size()
			if _, err := s.Console.Write(s.painter.paint(s.compose())); err != nil {
				return false, err
			}
		case <-ctx.Done():
			s.quitting = true
		}
	}
	return false, nil
}

func (s *session) receive(data []byte) {
	s.lastReceived = time.Now()
	before := s.term.Status().Printed
	_, err := s.term.Write(data)
	s.report(err)
	status := s.term.Status()
	s.stalled = status.Printed > before && s.Printer.Trouble() != nil
	if status.Rows != s.rows || status.Cols != s.cols {
		s.rows, s.cols = status.Rows, status.Cols
		s.report(s.Link.Resize(s.cols, s.rows))
	}
}

// checkPrinter keeps the job open while the screen is held or the host is still
// printing, and shows any storage error on the status line.
func (s *session) checkPrinter() {
	if s.held || s.stalled || s.term.Status().Transparent && time.Since(s.lastReceived) < maxPrintPause {
		s.Printer.Expect()
	}
	trouble := s.Printer.Trouble()
	s.report(trouble)
	s.stalled = s.stalled && trouble != nil
}

func (s *session) handleInput(data []byte, final bool) {
	for _, event := range s.keys.decode(data, final) {
		if !s.quitting {
			s.report(s.press(event))
		}
	}
}

func (s *session) notify(notice string) {
	s.notice, s.noticeUntil = notice, time.Now().Add(noticeDuration)
}

func (s *session) report(err error) {
	if err != nil {
		s.notify(err.Error())
	}
}
