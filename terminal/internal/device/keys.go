package device

import (
	"strings"

	"github.com/fanfold-printer/fanfold/terminal/key"
)

// Typed returns what a key sends on any ASCII terminal, or "" if that is not
// the same on all. It is what a dialect falls back on.
func Typed(e key.Event) string {
	const pad = "0123456789.,-+*/\r" // in the order of the keys
	switch c := e.Code; {
	case c >= key.Pad0 && c <= key.PadEnter:
		return pad[c-key.Pad0:][:1]
	case c == key.Enter:
		return "\r"
	case c == key.Tab:
		return "\t"
	case c == key.Escape:
		return "\x1b"
	case c == key.Backspace:
		return "\b"
	case c == key.Delete:
		return "\x7f"
	case c < 0 || c > 0x7f:
		return ""
	case e.Mod&key.Ctrl != 0:
		return string(control(rune(c)))
	}
	return string(rune(e.Code))
}

// control returns what a character's key sends with Ctrl held (Rainbow 100, table 3).
func control(c rune) rune {
	if i := strings.IndexRune(" 2345678?/~", c); i >= 0 {
		return rune("\x00\x00\x1b\x1c\x1d\x1e\x1f\x7f\x1f\x1f\x1e"[i])
	}
	if c >= '@' && c <= '}' {
		return c & 0x1f
	}
	return c
}
