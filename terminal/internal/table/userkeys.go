package table

import (
	"fmt"
	"strings"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/terminal/internal/keyboard"
	"github.com/fanfold-printer/fanfold/terminal/key"
)

func keyActions() map[string]compiler {
	return map[string]compiler{
		"key-code":        keyCode,
		"key-banks":       keyBanks,
		"define-key":      defineKey,
		"define-numbered": defineNumbered,
		"report-key":      reportKey,
		"forget-keys":     always(func(m *machine) { m.keyboard.Forget() }),
	}
}

// A keyboardOwner is a dialect whose own commands program the keyboard.
type keyboardOwner interface{ Keyboard() *keyboard.State }

// keyCode gives the bytes by which the host names some keys: pairs of a key
// and its byte. After a function key, the bytes count up with the next keys.
func keyCode(c *call) action {
	if c.pattern != nil {
		c.failf("is a setting; put it on a line of its own")
	}
	for first := true; first || len(c.words) > 0; first = false {
		from, to, _ := strings.Cut(c.next(), "..")
		event, ok := key.Parse(from)
		last, isRun := key.Parse(to)
		if !ok || to != "" && (!isRun || event.Code.Function() == 0 || last.Code.Function() == 0) {
			c.failf("needs keys and their bytes, such as Up + or F1..F12 @")
			break
		}
		for code := c.code(); ; code++ {
			if c.program.keyCodes[code] = event; event.Code >= last.Code {
				break
			}
			event.Code++
		}
	}
	return nothing
}

func keyBanks(c *call) action {
	var banks [3]key.Mod
	for i := 0; i < len(banks) && (i == 0 || len(c.words) > 0); i++ {
		event, ok := key.Parse(c.next() + "+F1")
		if banks[i] = event.Mod; !ok {
			c.failf("needs modifiers, such as Shift or Ctrl+Shift")
		}
	}
	return func(m *machine) { m.keyboard.Banks = banks }
}

func defineKey(c *call) action {
	c.need("key")
	return func(m *machine) {
		if event, ok := m.program.keyCodes[byte(m.args.Number("key", 0))]; ok {
			route := keyboard.Route(min(max(m.args.Number("route", 0), 0), int(keyboard.Local)))
			m.keyboard.Define(event, keyboard.Definition{Sends: string(m.args.Text("text")), Route: route})
		}
	}
}

func defineNumbered(c *call) action {
	c.need("n")
	c.needText()
	return func(m *machine) { m.keyboard.DefineNumbered(m.args.Number("n", 0), m.args.Text("text")) }
}

// reportKey answers as a Wyse does: the route, the key's byte, its string and DEL.
func reportKey(c *call) action {
	c.need("key")
	return func(m *machine) {
		code := byte(m.args.Number("key", 0))
		var d keyboard.Definition
		if event, ok := m.program.keyCodes[code]; ok {
			d = m.definition(event)
		}
		m.Reply(fmt.Sprintf("%d%s%s%c", d.Route, []byte{code}, d.Sends, ansi.DEL))
	}
}

// isEditing reports whether local edit mode keeps a key from the host.
func isEditing(c key.Code) bool { return c >= key.Up && c <= key.Delete }

// actLocally gives the terminal a key's string, unless the host is in the
// middle of something that it would spoil.
func (m *machine) actLocally(sends string) {
	if len(m.held) == 0 && !m.Port.Transparent() {
		m.held = append(m.held, sends...)
		m.drain(true)
	}
}
