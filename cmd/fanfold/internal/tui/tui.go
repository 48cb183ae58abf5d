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
	frameTime   = 15 * time.Millisecond  // the least between two paintings
	escapeTime  = 40 * time.Millisecond  // how long ESC waits for the rest of a key
	lookTime    = 200 * time.Millisecond // between looks at the window's size
	noticeTime  = 5 * time.Second        // how long a notice may cover a line of the screen
	pauseTime   = time.Minute            // how long a host may pause in the middle of a transparent print
	readingSize = 16 << 10
)

// A Printer is what is on the terminal's printer port.
type Printer interface {
	io.Writer

	// EndJob files what has been printed so far.
	EndJob() error

	// Expect says that more of the job in hand is coming, however silent it has been.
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
	term    *terminal.Terminal
	outbox  *outbox
	keys    keyDecoder
	painter painter
	window  window

	rows, cols  int // as last told to the host
	bells       int
	notice      string
	noticeUntil time.Time
	heard       time.Time // when the host last sent anything

	commanding, helping, held, keypad, quitting bool

	// stalled leaves the host unread while it prints to a printer that can't store it.
	stalled bool
}

// Run runs a session until the user quits, the host goes or ctx ends. However
// it ends, the user's terminal is left as it was found, and the link is closed.
func Run(ctx context.Context, options Options) (Ending, error) {
	restore, err := options.Console.Raw()
	if err != nil {
		return Ending{}, errors.Join(err, options.Link.Close())
	}
	defer restore()
	// A console that can't be written to is found out by the first painting.
	_, _ = io.WriteString(options.Console, takeOver)
	defer func() { _, _ = io.WriteString(options.Console, handBack) }()

	s := &session{Options: options, outbox: newOutbox(options.Link), rows: options.Model.Rows, cols: options.Model.Cols}
	defer s.outbox.close()
	s.Config.Host, s.Config.Printer = s.outbox, s.Printer
	s.term = terminal.New(s.Model, s.Config)
	s.say(s.Target)

	done := make(chan struct{})
	defer close(done)
	host := read(s.Link, done)
	byHost, err := s.loop(ctx, host, read(s.Console, done))
	_ = s.Link.Close() // nothing more is owed to the host
	if !byHost {
		s.drain(host)
	}
	err = errors.Join(err, s.term.Flush())
	return Ending{ByHost: byHost, Printing: s.term.Status().Transparent, Screen: s.term.Text()}, err
}

// A reading is the result of one read.
type reading struct {
	data []byte
	err  error
}

func read(r io.Reader, done <-chan struct{}) <-chan reading {
	readings := make(chan reading)
	go func() {
		buffer := make([]byte, readingSize)
		for {
			n, err := r.Read(buffer)
			select {
			case readings <- reading{bytes.Clone(buffer[:n]), err}:
			case <-done:
				return
			}
			if err != nil {
				return
			}
		}
	}()
	return readings
}

// drain takes what had been read from the host when the user quit, since it
// may be part of a printout.
func (s *session) drain(host <-chan reading) {
	for patience := time.After(time.Second); ; {
		select {
		case r := <-host:
			_, _ = s.term.Write(r.data) // the printer reports its own failures when it is closed
			if r.err != nil {
				return
			}
		case <-patience:
			return
		}
	}
}

func (s *session) loop(ctx context.Context, host, keyboard <-chan reading) (byHost bool, err error) {
	look := time.NewTicker(lookTime)
	defer look.Stop()
	var escape, repaint <-chan time.Time
	var painted time.Time
	for changed := true; !s.quitting; {
		if changed && repaint == nil {
			repaint = time.After(frameTime - time.Since(painted))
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
			s.typed(r.data, false)
			if escape = nil; s.keys.waiting() {
				escape = time.After(escapeTime)
			}
			s.quitting = s.quitting || r.err != nil
		case <-escape:
			s.typed(nil, true)
		case notice := <-s.Notices:
			s.say(notice)
		case err := <-s.outbox.problems:
			s.report(err)
		case <-look.C:
			s.mindPrinter()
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
	s.heard = time.Now()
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

// mindPrinter keeps a job open through a silence that is not its end, and
// tells the user while the printer is in trouble.
func (s *session) mindPrinter() {
	if s.held || s.stalled || s.term.Status().Transparent && time.Since(s.heard) < pauseTime {
		s.Printer.Expect()
	}
	trouble := s.Printer.Trouble()
	s.report(trouble)
	s.stalled = s.stalled && trouble != nil
}

func (s *session) typed(data []byte, final bool) {
	for _, event := range s.keys.decode(data, final) {
		if !s.quitting {
			s.report(s.press(event))
		}
	}
}

func (s *session) say(notice string) { s.notice, s.noticeUntil = notice, time.Now().Add(noticeTime) }

func (s *session) report(err error) {
	if err != nil {
		s.say(err.Error())
	}
}
