package tui

import (
	"cmp"
	"fmt"
	"io"
	"unicode"

	"github.com/fanfold-printer/fanfold/terminal"
	"github.com/fanfold-printer/fanfold/terminal/key"
)

// A command is what a letter does after the command key.
type command struct {
	letter rune
	help   string
	do     func(*session) error
}

func commands() []command {
	return []command{
		{'p', "print the screen", (*session).printScreen},
		{'a', "auto print on or off: print each line as the cursor leaves it", (*session).toggleAutoPrint},
		{'f', "file the current printout now, without waiting for silence", (*session).fileNow},
		{'s', "hold or release the screen", func(s *session) error { s.held = !s.held; return nil }},
		{'k', "keypad on or off: digits, . , - and Enter are the keypad's", func(s *session) error { s.keypad = !s.keypad; return nil }},
		{'b', "send a break", (*session).sendBreak},
		{'w', "send the answerback message", (*session).sendAnswerback},
		{'r', "reset the terminal", (*session).reset},
		{'h', "this help", func(s *session) error { s.showingHelp = true; return nil }},
		{'q', "quit", func(s *session) error { s.quitting = true; return nil }},
	}
}

const helpWidth = 76

func (s *session) help() []string {
	lines := []string{"", fmt.Sprintf("  %s on %s", s.Model.Title, s.Target), "", "  Press " + s.commandKeyName() + " and then:"}
	for _, c := range commands() {
		lines = append(lines, fmt.Sprintf("    %c  %s", c.letter, c.help))
	}
	return append(lines,
		"    "+s.commandKeyName()+" again sends it to the host",
		"",
		"  On DEC's terminals F1 to F4 are PF1 to PF4, Ctrl+F3 to Ctrl+F10 are F13 to",
		"  F20 (Help is Ctrl+F5, Do is Ctrl+F6), Home is Find and End is Select.",
		"",
		"  Press any key to continue.",
		"")
}

func (s *session) commandKeyName() string { return "Ctrl+" + string(rune(s.CommandKey)+'@') }

// press acts on one of the user's keys.
func (s *session) press(e key.Event) error {
	isCommandKey, awaitingCommand, showingHelp := e == plainKey(rune(s.CommandKey)), s.awaitingCommand, s.showingHelp
	s.awaitingCommand, s.showingHelp = isCommandKey && !awaitingCommand, false
	switch {
	case awaitingCommand && !isCommandKey:
		return s.command(e)
	case s.awaitingCommand, showingHelp:
		return nil
	case e.Code == key.Backspace && s.Backspace != 0:
		e.Code = key.Code(s.Backspace)
	case s.keypad:
		e = onKeypad(e)
	}
	before := s.sendQueue.total
	err := s.term.Press(e)
	if err == nil && s.sendQueue.total == before && unicode.IsGraphic(rune(e.Code)) {
		return fmt.Errorf("%q was not sent; this terminal has no such character", rune(e.Code))
	}
	return err
}

func (s *session) command(e key.Event) error {
	letter := unicode.ToLower(rune(e.Code))
	if letter < ' ' { // Ctrl is still held
		letter += '`'
	} else if letter == '?' {
		letter = 'h'
	}
	for _, c := range commands() {
		if c.letter == letter {
			return c.do(s)
		}
	}
	if e.Code == key.Escape {
		return nil
	}
	return fmt.Errorf("no such command; %s h lists them", s.commandKeyName())
}

// printScreen makes a job of its own, filed at once.
func (s *session) printScreen() error {
	if s.term.Status().Transparent {
		return terminal.ErrPrinterBusy
	}
	if err := s.fileNow(); err != nil {
		return err
	}
	s.notify("Printing the screen")
	return cmp.Or(s.term.PrintScreen(), s.fileNow())
}

func (s *session) toggleAutoPrint() error {
	on := !s.term.Status().AutoPrint
	s.term.SetAutoPrint(on)
	if on {
		s.notify("Auto print is on")
	} else {
		s.notify("Auto print is off")
	}
	return nil
}

func (s *session) fileNow() error {
	if err := s.Printer.Trouble(); err != nil {
		return err // EndJob would block
	}
	return s.Printer.EndJob()
}

func (s *session) sendBreak() error {
	s.notify("Break")
	return s.sendQueue.sendBreak()
}

func (s *session) sendAnswerback() error {
	_, err := io.WriteString(s.sendQueue, s.Config.Answerback)
	return err
}

func (s *session) reset() error {
	s.notify("Terminal reset")
	s.Link.Resume()
	return s.term.Reset()
}
