package vt

import (
	"fmt"

	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/terminal/internal/device"
	"github.com/fanfold-printer/fanfold/terminal/key"
)

// topRow gives the number in the sequence of each key from F6 to F20.
var topRow = [...]int{
	6: 17, 7: 18, 8: 19, 9: 20, 10: 21, 11: 23, 12: 24, 13: 25, 14: 26,
	15: 28, 16: 29, 17: 31, 18: 32, 19: 33, 20: 34,
}

// editingKeys are Find, Insert Here, Remove, Select, Prev Screen and Next
// Screen, which send 1 to 6, by the PC keys that stand for them.
var editingKeys = [...]key.Code{key.Home, key.Insert, key.Delete, key.End, key.PageUp, key.PageDown}

// Key returns what a key sends. docs/terminal.md has the map from a PC keyboard.
func (d *Dialect) Key(e key.Event) string {
	switch c := e.Code; {
	case c.Function() > 0:
		return d.functionKey(c.Function(), e.Mod)
	case c >= key.Up && c <= key.Left:
		return d.cursorKey('A' + rune(c-key.Up))
	case c >= key.Pad0 && c <= key.PadEnter && d.KeypadApplication:
		return d.keypadKey(c)
	case (c == key.Enter || c == key.PadEnter) && d.NewLine:
		return "\r\n"
	case c == key.Backspace && e.Mod == 0:
		return "\x7f"
	case c >= 0x80 && c < key.Enter:
		return d.letter(rune(c))
	}
	for i, c := range editingKeys {
		if e.Code == c && d.level2() {
			return d.encoded(fmt.Sprintf("\x1b[%d~", i+1))
		}
	}
	return device.Typed(e)
}

func (d *Dialect) level2() bool { return d.features&Level2 != 0 && !d.vt52.on }

func (d *Dialect) cursorKey(final rune) string {
	if d.vt52.on || d.CursorApplication && (d.KeypadApplication || !d.variant.Has(CursorNeedsKeypad)) {
		return d.shifted("", final)
	}
	return d.encoded("\x1b[" + string(final))
}

// shifted returns SS3 and a final, or in VT52 mode ESC, a prefix and the final.
func (d *Dialect) shifted(vt52Prefix string, final rune) string {
	if d.vt52.on {
		return "\x1b" + vt52Prefix + string(final)
	}
	return d.encoded("\x1bO" + string(final))
}

// keypadKey is for application mode. The PC's plus stands where DEC's comma
// does, and its slash and star where PF2 and PF3 do.
func (d *Dialect) keypadKey(c key.Code) string {
	const finals = "pqrstuvwxynlmlRQM" // in the order of the keys
	final := rune(finals[c-key.Pad0])
	if c == key.PadStar || c == key.PadSlash {
		return d.shifted("", final)
	}
	return d.shifted("?", final)
}

func (d *Dialect) functionKey(n int, mod key.Mod) string {
	if mod&key.Ctrl != 0 && n <= 10 { // for keyboards that stop at F12
		n += 10
	}
	rainbow := d.variant.Has(RainbowKeys)
	switch {
	case n <= 4:
		return d.shifted("", 'O'+rune(n)) // PF1 to PF4
	case n == 5 && rainbow:
		return "\x1b[14~" // its F4, as the PC's is taken
	case n == 5, n >= len(topRow):
		return ""
	case d.level2() && mod&key.Shift != 0:
		return d.userKeys.defined[topRow[n]]
	case !d.level2() && n >= 11 && n <= 13:
		return "\x1b\b\n"[n-11:][:1]
	case d.level2(), rainbow:
		return d.encoded(fmt.Sprintf("\x1b[%d~", topRow[n]))
	}
	return ""
}

// letter returns the code of a character beyond ASCII, if the keyboard has one.
func (d *Dialect) letter(r rune) string {
	set, high := charset.Multinational, byte(0x80)
	if d.sevenBit() {
		set, high = d.National, 0
	}
	if code, ok := set.Code(r); ok {
		return string([]byte{code | high})
	}
	return ""
}
