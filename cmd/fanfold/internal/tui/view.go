package tui

import (
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/terminal"
)

// A window is the part of the screen that the user's terminal has room for.
type window struct{ top, left, rows, cols int }

// follow moves the window just far enough to include a cell.
func (w *window) follow(row, col int, status terminal.Status) {
	w.top = max(0, min(max(w.top, row-w.rows+1), row, status.Rows-w.rows))
	w.left = max(0, min(max(w.left, col-w.cols+2), col, status.Cols-w.cols))
}

// compose lays out the screen, the terminal's message line, the status line and the help.
func (s *session) compose() frame {
	status := s.term.Status()
	w := &s.window
	col := status.Col
	if _, size := s.term.Line(status.Row); size != terminal.Single {
		col *= 2
	}
	w.follow(status.Row, col, status)

	f := frame{cols: w.cols, lines: make([]string, w.rows), row: status.Row - w.top, col: col - w.left, bell: status.Bells != s.bells}
	s.bells = status.Bells
	for i := range f.lines {
		f.lines[i] = s.line(w.top+i, status)
	}
	if row, ok := s.statusRow(status, f.row); ok {
		f.lines[row] = encodeLine(cellsOf(s.statusText(status), terminal.Reverse, w.cols), false, 0, w.cols)
	}
	if s.showingHelp {
		for i, text := range s.help()[:min(len(s.help()), w.rows)] {
			f.lines[i] = encodeLine(cellsOf(text, terminal.Reverse, max(status.Cols, helpWidth)), false, 0, w.cols)
		}
	}
	if status.CursorHidden || s.showingHelp {
		f.row = -1
	}
	return f
}

func (s *session) line(row int, status terminal.Status) string {
	var cells []terminal.Cell
	size := terminal.Single
	switch {
	case status.Dark:
	case row < status.Rows:
		cells, size = s.term.Line(row)
	case row == status.Rows && status.Message != "":
		cells = cellsOf(status.Message, terminal.Dim, status.Cols)
	}
	for i := 0; status.ReverseVideo && i < len(cells); i++ {
		cells[i].Attr ^= terminal.Reverse
	}
	return encodeLine(cells, size != terminal.Single, s.window.left, s.window.cols)
}

// statusRow says where the status line goes. With no row to spare it covers
// one of the screen's, away from the cursor, and only while it has something to report.
func (s *session) statusRow(status terminal.Status, cursorRow int) (int, bool) {
	last := s.window.rows - 1
	needed := status.Rows
	if status.Message != "" {
		needed++
	}
	if last >= needed {
		return last, true
	}
	if cursorRow == last {
		last = 0
	}
	return last, s.awaitingCommand || s.held || status.Transparent || time.Now().Before(s.noticeUntil)
}

func (s *session) statusText(status terminal.Status) string {
	if s.awaitingCommand {
		return " p print screen   a auto print   f file now   b break   h help   q quit"
	}
	flags := []string{s.Model.Name}
	for _, f := range [...]struct {
		on   bool
		name string
	}{
		{status.Transparent, "PRINTING"}, {status.AutoPrint, "AUTO PRINT"}, {status.KeyboardLocked, "LOCKED"},
		{s.held, "HOLD"}, {s.keypad, "KEYPAD"},
	} {
		if f.on {
			flags = append(flags, f.name)
		}
	}
	for i, lit := range status.LEDs {
		if lit {
			flags = append(flags, fmt.Sprint("L", i+1))
		}
	}
	left, right := " "+strings.Join(flags, " ")+"  ", "  "+s.commandKeyName()+" h: help "
	room := s.window.cols - utf8.RuneCountInString(left+right)
	if room < utf8.RuneCountInString(s.notice) {
		right, room = "", room+utf8.RuneCountInString(right)
	}
	return left + fit(s.notice, room) + right
}

// fit pads text to a width, or drops its middle: a notice begins with what
// happened, and ends with a file's name.
func fit(text string, width int) string {
	runes := []rune(text)
	if len(runes) <= width || width < 2 {
		return fmt.Sprintf("%-*s", max(width, 0), text)
	}
	head := width / 3
	return string(runes[:head]) + "…" + string(runes[len(runes)-(width-head-1):])
}
