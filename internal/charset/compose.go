package charset

import (
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Compose returns the one character that a letter and a combining mark make,
// if Unicode has it.
func Compose(letter, mark rune) (rune, bool) {
	composed := norm.NFC.String(string([]rune{letter, mark}))
	r, size := utf8.DecodeRuneInString(composed)
	return r, size == len(composed)
}
