// Package key names the keys of a PC keyboard, for pressing on a terminal.
//
// An [Event] says what the user pressed, not what goes to the host: each
// terminal has its own map from these keys to its own, and sends for them
// what its modes call for.
package key

import (
	"strconv"
	"unicode"
)

// Code is a key. A key that types a character is that character, already
// shifted: Code('A'). Ctrl with a letter is the control character, Code(1).
type Code rune

// The keys that type no character. Their values may be stored.
const (
	Enter Code = unicode.MaxRune + 1 + iota
	Tab
	Backspace
	Escape
	Up
	Down
	Right
	Left
	Home
	End
	PageUp
	PageDown
	Insert
	Delete

	// The numeric keypad.
	Pad0
	Pad1
	Pad2
	Pad3
	Pad4
	Pad5
	Pad6
	Pad7
	Pad8
	Pad9
	PadPeriod
	PadComma
	PadMinus
	PadPlus
	PadStar
	PadSlash
	PadEnter

	f1
)

// maxFunction is the number of function keys on the largest keyboard.
const maxFunction = 64

// F returns function key n, from 1 to 64.
func F(n int) Code { return f1 + Code(n-1) }

// Function returns n if c is F(n), and otherwise 0.
func (c Code) Function() int {
	if c < f1 || c >= f1+maxFunction {
		return 0
	}
	return int(c-f1) + 1
}

// Mod is a set of modifier keys.
type Mod uint8

// The modifiers.
const (
	Shift Mod = 1 << iota
	Ctrl
	Alt
)

// Event is one press of a key.
type Event struct {
	Code Code
	Mod  Mod
}

var names = [...]string{
	"Enter", "Tab", "Backspace", "Escape", "Up", "Down", "Right", "Left",
	"Home", "End", "PageUp", "PageDown", "Insert", "Delete",
	"Pad0", "Pad1", "Pad2", "Pad3", "Pad4", "Pad5", "Pad6", "Pad7", "Pad8", "Pad9",
	"PadPeriod", "PadComma", "PadMinus", "PadPlus", "PadStar", "PadSlash", "PadEnter",
}

var modNames = [...]string{"Shift+", "Ctrl+", "Alt+"}

// String returns a key's name, such as "Shift+F6", or the character it types.
func (e Event) String() string {
	var mods string
	for i, name := range modNames {
		if e.Mod&(1<<i) != 0 {
			mods += name
		}
	}
	switch {
	case e.Code.Function() > 0:
		return mods + "F" + strconv.Itoa(e.Code.Function())
	case e.Code >= Enter && e.Code < f1:
		return mods + names[e.Code-Enter]
	}
	return mods + string(rune(e.Code))
}
