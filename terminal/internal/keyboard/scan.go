package keyboard

import (
	"strings"

	"github.com/fanfold-printer/fanfold/terminal/key"
)

// The codes of the IBM PC's keyboard, which are known as set 1.
const (
	released = 0x80 // added to a key's code when it comes up
	extended = 0xE0 // comes before the code of a key that the first PC lacked

	scanCtrl  = 0x1D
	scanShift = 0x2A
	scanAlt   = 0x38
	scanSpace = 0x39
	scanF1    = 0x3B
	scanF11   = 0x57
)

// typingRows are the US keyboard's rows, whose keys have successive codes.
var typingRows = [...]struct {
	first          byte
	plain, shifted string
}{
	{0x02, "1234567890-=", "!@#$%^&*()_+"},
	{0x10, "qwertyuiop[]", "QWERTYUIOP{}"},
	{0x1E, "asdfghjkl;'`", `ASDFGHJKL:"~`},
	{0x2B, `\zxcvbnm,./`, "|ZXCVBNM<>?"},
	{scanSpace, " ", ""},
}

// A scanKey is a place on the keyboard.
type scanKey struct {
	code     byte
	extended bool
}

// namedKeys are in the order of package key, from Enter. A PC's keypad has no comma.
var namedKeys = [...]scanKey{
	{0x1C, false}, {0x0F, false}, {0x0E, false}, {0x01, false}, // Enter, Tab, Backspace, Escape
	{0x48, true}, {0x50, true}, {0x4D, true}, {0x4B, true}, // up, down, right, left
	{0x47, true}, {0x4F, true}, {0x49, true}, {0x51, true}, {0x52, true}, {0x53, true}, // Home to Delete
	{0x52, false}, {0x4F, false}, {0x50, false}, {0x51, false}, {0x4B, false}, // the keypad's 0 to 4
	{0x4C, false}, {0x4D, false}, {0x47, false}, {0x48, false}, {0x49, false}, // 5 to 9
	{0x53, false}, {0x33, false}, {0x4A, false}, {0x4E, false}, {0x37, false}, {0x35, true}, {0x1C, true}, // . , - + * / Enter
}

// Scan returns the scan codes of a whole keystroke on a US keyboard: the
// modifiers go down, the key goes down and up, and the modifiers come up. It
// returns "" for a key that this keyboard lacks.
func Scan(e key.Event) string {
	k, implied := locate(e.Code)
	if k.code == 0 {
		return ""
	}
	stroke := []byte{k.code, k.code | released}
	if k.extended {
		stroke = []byte{extended, k.code, extended, k.code | released}
	}
	for i, modifier := range [...]byte{scanShift, scanCtrl, scanAlt} { // in the order of key.Mod
		if (e.Mod|implied)&(1<<i) != 0 {
			stroke = append(append([]byte{modifier}, stroke...), modifier|released)
		}
	}
	return string(stroke)
}

// locate finds a key, and the modifiers without which it would not type this character.
func locate(c key.Code) (scanKey, key.Mod) {
	switch n := c.Function(); {
	case n > bankSize:
		return scanKey{}, 0
	case n > 10:
		return scanKey{code: scanF11 + byte(n-11)}, 0
	case n > 0:
		return scanKey{code: scanF1 + byte(n-1)}, 0
	case c >= key.Enter && c <= key.PadEnter:
		return namedKeys[c-key.Enter], 0
	case c >= 0 && c < ' ':
		k, mod := locate(c + '@')
		if c >= 1 && c <= 26 {
			mod = 0 // a letter needs no Shift with Ctrl
		}
		return k, mod | key.Ctrl
	}
	for _, row := range typingRows {
		if i := strings.IndexRune(row.plain, rune(c)); i >= 0 {
			return scanKey{code: row.first + byte(i)}, 0
		}
		if i := strings.IndexRune(row.shifted, rune(c)); i >= 0 {
			return scanKey{code: row.first + byte(i)}, key.Shift
		}
	}
	return scanKey{}, 0
}
