// Package charset maps the character sets of DEC's printers and terminals, and
// the code pages of other computers, to Unicode.
//
// DEC's devices follow ISO 2022. A [Set] of 94 or 96 characters is designated
// into one of four slots, G0 to G3; one slot is invoked for the bytes below
// 0x80 (GL) and one for those above (GR). A [Bank] holds that state.
//
// A [CodePage] is the other way to read the bytes above 0x7F: one fixed table.
package charset

import (
	"fmt"
	"sync"
)

// Undefined stands for a code that has no character. It is the reverse
// question mark, which DEC's devices show for such a code.
const Undefined = '⸮'

// A Set is a graphic character set. The zero value is ASCII.
type Set uint8

// The sets. The LA50 has those up to SpecialGraphics.
const (
	ASCII Set = iota
	British
	Finnish
	French
	FrenchCanadian
	German
	Italian
	JISRoman
	Katakana
	NorwegianDanish
	Spanish
	Swedish
	Multinational
	SpecialGraphics

	Dutch
	Swiss
	Portuguese
	ISONorwegianDanish
	Technical

	// The sets of 96 characters.
	Latin1
	Latin2
	Greek
	Hebrew
	Cyrillic
	Latin5

	setCount
)

// table holds the characters of the codes 0x20 to 0x7F.
type table [96]rune

var tables = sync.OnceValue(func() *[setCount]table {
	var all [setCount]table
	for s := range all {
		definitions[s].fill(&all[s])
	}
	return &all
})

// Rune returns the character for a graphic byte, whose eighth bit is ignored.
// In a set of 94, 0x20 is a space and 0x7F is Undefined.
func (s Set) Rune(c byte) rune {
	if c &= 0x7F; c >= ' ' {
		return tables()[s][c-' ']
	}
	return Undefined
}

// Code returns the 7-bit byte for a character, if the set has it.
func (s Set) Code(r rune) (byte, bool) {
	for i, have := range tables()[s] {
		if have == r && r != Undefined {
			return byte(i) + ' ', true
		}
	}
	return 0, false
}

// Has96 reports whether the set has characters for 0x20 and 0x7F too.
func (s Set) Has96() bool { return s >= Latin1 }

// Designator returns the preferred end of the sequence that designates the
// set: "B" for the "ESC ( B" of ASCII.
func (s Set) Designator() string { return definitions[s].designators[0] }

func (s Set) String() string { return definitions[s].name }

// MarshalText returns the set's name, which is stored with jobs.
func (s Set) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads a set's name.
func (s *Set) UnmarshalText(name []byte) error {
	for set := range setCount {
		if set.String() == string(name) {
			*s = set
			return nil
		}
	}
	return fmt.Errorf("unknown character set %q", name)
}

// Lookup returns the set of 94 or 96 characters that has the designator.
func Lookup(designator string, has96 bool) (Set, bool) {
	for set := range setCount {
		for _, d := range definitions[set].designators {
			if d == designator && set.Has96() == has96 {
				return set, true
			}
		}
	}
	return ASCII, false
}
