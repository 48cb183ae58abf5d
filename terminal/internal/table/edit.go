package table

import "github.com/fanfold-printer/fanfold/terminal/internal/screen"

func editActions() map[string]compiler {
	return map[string]compiler{
		"clear":       onScreen(func(s *screen.Screen) { s.Erase(screen.All); home(s) }),
		"erase":       erase,
		"erase-chars": counted((*screen.Screen).EraseChars),
		"insert-char": counted((*screen.Screen).InsertChars),
		"delete-char": counted((*screen.Screen).DeleteChars),
		"insert-line": counted(func(s *screen.Screen, n int) { s.InsertLines(n) }),
		"delete-line": counted(func(s *screen.Screen, n int) { s.DeleteLines(n) }),
		"scroll-up":   counted((*screen.Screen).ScrollUp),
		"scroll-down": counted((*screen.Screen).ScrollDown),
	}
}

// extent reads the name of one of the six erasures.
func (c *call) extent() screen.Extent {
	return choose(c, map[string]screen.Extent{
		"screen": screen.All, "below": screen.Below, "above": screen.Above,
		"line": screen.WholeLine, "right": screen.LineRight, "left": screen.LineLeft,
	})
}

func erase(c *call) action {
	extent := c.extent()
	return func(m *machine) { m.Screen.Erase(extent) }
}
