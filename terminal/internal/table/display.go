package table

import (
	"strings"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/terminal/internal/port"
	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
)

func displayActions() map[string]compiler {
	return map[string]compiler{
		"rows":         resize(func(s *screen.Screen, n int) { s.Resize(n, s.Cols()) }),
		"columns":      resize(func(s *screen.Screen, n int) { s.Resize(s.Rows(), n) }),
		"page":         page,
		"line-size":    lineSize,
		"lock-line":    onScreen((*screen.Screen).LockLine),
		"unlock-lines": onScreen((*screen.Screen).UnlockLines),
		"label":        label,
		"lamp":         lamp,
		"monitor":      monitor,
	}
}

func resize(do func(*screen.Screen, int)) compiler {
	return func(c *call) action {
		c.needSequence() // the setting is "size"
		n := c.number(screen.MaxCols)
		return func(m *machine) { do(m.Screen, n) }
	}
}

// page turns to <page>, or to the other of two.
func page(c *call) action {
	if c.accept("other") {
		return func(m *machine) { m.Screen.ShowPage(1 - m.Screen.Page()) }
	}
	c.need("page")
	return func(m *machine) { m.Screen.ShowPage(m.args.Number("page", 0)) }
}

func lineSize(c *call) action {
	size := choose(c, map[string]screen.Size{
		"single": screen.Single, "wide": screen.DoubleWidth, "top": screen.DoubleTop, "bottom": screen.DoubleBottom,
	})
	return func(m *machine) { m.Screen.SetLineSize(size) }
}

// The function keys' labels share the status line.
const labelCount, labelWidth = 16, 8

func label(c *call) action {
	c.need("n")
	c.needText()
	return func(m *machine) {
		n := m.args.Number("n", 0)
		if n < 0 || n >= labelCount {
			return
		}
		m.labels[n] = m.plainText(m.args.Text("text"))
		var line []rune
		for _, text := range m.labels {
			line = append(append(line, []rune(text + strings.Repeat(" ", labelWidth))[:labelWidth]...), ' ')
		}
		m.Screen.Message = strings.TrimRight(string(line), " ")
	}
}

func lamp(c *call) action {
	n, on := c.number(4), c.onOrOff()
	return func(m *machine) { m.LEDs[n-1] = on }
}

// monitor shows every byte and obeys none, up to one of the sequences that its words give.
func monitor(c *call) action {
	c.needSequence()
	ends := c.alternatives()
	return func(m *machine) {
		m.monitor = port.NewFilter(&port.Rule{End: ends, SevenBit: m.mask == 0x7F}, m.showCodes)
	}
}

func (m *machine) showCodes(data []byte) {
	for _, c := range data {
		switch c &= m.mask; {
		case c < ' ':
			m.Screen.Put('␀' + rune(c))
		case c == ansi.DEL:
			m.Screen.Put('␡')
		default:
			m.Screen.Put(m.character(c))
		}
	}
}

// stepMonitor is step for monitor mode.
func (m *machine) stepMonitor(data []byte) int {
	n, ended := m.monitor.Feed(data)
	if ended {
		m.monitor = nil
	}
	return n
}
