package axel

import (
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/terminal/internal/device"
	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
	"github.com/fanfold-printer/fanfold/terminal/internal/vt"
)

// A messageLine is the 25th line. The host writes on it with the same
// commands as on the screen, so it is a screen of one row. While it is
// selected it takes the main one's place in the device, but only as long as
// the host's bytes are being read.
type messageLine struct {
	line     *screen.Screen
	main     *screen.Screen // set while the line has its place
	selected bool
}

// swapIn and swapOut are called before and after each Receive.
func (m *messageLine) swapIn(d *device.Device) {
	if !m.selected || m.main != nil {
		return
	}
	if m.line == nil {
		m.line = screen.New(1, d.Screen.Cols())
		m.line.Bottom = screen.Stays
	}
	m.line.Pen, m.line.Blank, m.line.CursorHidden = d.Screen.Pen, d.Screen.Blank, d.Screen.CursorHidden
	m.main, d.Screen = d.Screen, m.line
}

func (m *messageLine) swapOut(d *device.Device) {
	if m.main == nil {
		return
	}
	m.main.Message = m.line.Text(0)
	m.main.Pen, m.main.Blank, m.main.CursorHidden = m.line.Pen, m.line.Blank, m.line.CursorHidden
	d.Screen, m.main = m.main, nil
}

// leave deselects the message line, and returns to the main screen.
func (m *messageLine) leave(d *device.Device) {
	m.swapOut(d)
	m.selected = false
}

func selectLine(a *ax3000, _ *ansi.Sequence) {
	a.message.leave(a.Device)
	a.message.selected = a.Selector == 1
	a.message.swapIn(a.Device)
}

// setLines takes the message line for the 25th row, or gives it back empty.
func setLines(a *ax3000, _ *ansi.Sequence) {
	a.message.leave(a.Device)
	a.message.line, a.Screen.Message = nil, ""
	a.Screen.Resize(24+a.Selector, a.Screen.Cols())
}

// onMain is for a command that means the main screen, whichever is selected.
func onMain(do func(*vt.Dialect)) handler[*ax3000] {
	return func(a *ax3000, _ *ansi.Sequence) {
		a.message.swapOut(a.Device)
		do(a.Dialect)
		a.message.swapIn(a.Device)
	}
}

func hardReset(a *ax3000, _ *ansi.Sequence) {
	a.message.leave(a.Device)
	a.HardReset()
}
