package table

import "github.com/fanfold-printer/fanfold/terminal/internal/screen"

func cursorActions() map[string]compiler {
	return map[string]compiler{
		"move":          move,
		"home":          onScreen(home),
		"return":        onScreen(func(s *screen.Screen) { s.MoveToCol(0) }),
		"up":            counted((*screen.Screen).Up),
		"down":          counted((*screen.Screen).Down),
		"left":          counted((*screen.Screen).Left),
		"right":         counted((*screen.Screen).Right),
		"up-round":      onScreen(upWrapping),
		"back":          onScreen((*screen.Screen).Back),
		"forward":       onScreen((*screen.Screen).Forward),
		"index":         always(func(m *machine) { m.autoPrint(); m.Screen.Index() }),
		"reverse-index": onScreen((*screen.Screen).ReverseIndex),
		"tab":           counted((*screen.Screen).Tab),
		"back-tab":      counted((*screen.Screen).BackTab),
		"set-tab":       onScreen(func(s *screen.Screen) { s.SetTab(true) }),
		"clear-tab":     onScreen(func(s *screen.Screen) { s.SetTab(false) }),
		"clear-tabs":    onScreen(func(s *screen.Screen) { s.SetTabsEvery(0) }),
		"margins":       margins,

		"save-cursor":    always(func(m *machine) { m.saved = m.Screen.Cursor() }),
		"restore-cursor": always(func(m *machine) { m.Screen.Restore(m.saved, false) }),
	}
}

func onScreen(do func(*screen.Screen)) compiler {
	return always(func(m *machine) { do(m.Screen) })
}

// counted is for an action that is done so many times: the number after its
// name, or else its sequence's <n>, or else once.
func counted(do func(*screen.Screen, int)) compiler {
	return func(c *call) action {
		if len(c.words) == 0 && c.has("n") {
			return func(m *machine) { do(m.Screen, m.args.Number("n", 1)) }
		}
		n := 1
		if len(c.words) > 0 {
			n = c.number(screen.MaxCols)
		}
		return func(m *machine) { do(m.Screen, n) }
	}
}

func home(s *screen.Screen) { s.MoveTo(0, 0) }

func upWrapping(s *screen.Screen) { s.MoveToRow((s.Cursor().Row + s.Rows() - 1) % s.Rows()) }

// move leaves alone the half of the address that its sequence lacks.
func move(c *call) action {
	if !c.has("row") && !c.has("col") {
		c.failf("needs <row>, <col> or both in its sequence")
	}
	return func(m *machine) {
		at := m.Screen.Address()
		m.Screen.MoveTo(m.args.Number("row", at.Row), m.args.Number("col", at.Col))
	}
}

func margins(c *call) action {
	c.need("top", "bottom")
	return func(m *machine) { m.Screen.SetMargins(m.args.Number("top", 0), m.args.Number("bottom", 0)) }
}
