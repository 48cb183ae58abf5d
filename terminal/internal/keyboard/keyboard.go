// Package keyboard is what a host can change about a PC keyboard on a
// terminal: the strings that it has given to keys, and whether keys send
// characters or scan codes.
//
// It follows chapter 4 of the AXEL AX3000 Programmer's Guide, cited as "AXEL".
// What a key sends when the host has changed nothing is in each profile.
package keyboard

import "github.com/fanfold-printer/fanfold/terminal/key"

// A Route says where a programmed key's string goes.
type Route uint8

// The routes, in the order of Wyse's codes for them.
const (
	Normal Route = iota // as any key: to the host, and to the screen under local echo
	Remote              // to the host
	Local               // to the terminal, as if from the host
)

// A Definition is what the host has given to a key.
type Definition struct {
	Sends string
	Route Route
}

// bankSize is the number of function keys on the keyboard.
const bankSize = 12

// State is a keyboard. The zero State is one that the host has not touched.
type State struct {
	// ScanCodes is on while keys send what [Scan] gives.
	ScanCodes bool

	// Banks has the modifiers that turn the twelve function keys into the
	// keys numbered from 13, from 25 and from 37. A zero is a bank that the
	// terminal lacks.
	Banks [3]key.Mod

	defined map[key.Event]Definition
}

// Define gives a key a string. An empty one restores its default.
func (s *State) Define(e key.Event, d Definition) {
	if d.Sends == "" {
		delete(s.defined, e)
		return
	}
	if s.defined == nil {
		s.defined = make(map[key.Event]Definition)
	}
	s.defined[e] = d
}

// Defined returns what the host has given to a key, if anything.
func (s *State) Defined(e key.Event) (Definition, bool) {
	d, ok := s.defined[e]
	return d, ok
}

// Forget restores every key's default.
func (s *State) Forget() { s.defined = nil }

// afterBanks are the keys numbered from 49. The keypad's 5 is a function key
// only where it is not a digit, which on a PC is with Shift.
var afterBanks = [...]key.Event{
	{Code: key.Home}, {Code: key.Up}, {Code: key.PageUp}, {Code: key.PadMinus},
	{Code: key.Left}, {Code: key.Pad5, Mod: key.Shift}, {Code: key.Right}, {Code: key.PadPlus},
	{Code: key.End}, {Code: key.Down}, {Code: key.PageDown}, {Code: key.Insert},
	{Code: key.Delete}, {Code: key.Escape},
}

// Numbered returns the key that has a number from 1 to 62 (AXEL 4.2).
func (s *State) Numbered(n int) (key.Event, bool) {
	bank, place := (n-1)/bankSize, (n-1)%bankSize
	switch past := n - 1 - bankSize*(len(s.Banks)+1); {
	case n < 1, past >= len(afterBanks):
		return key.Event{}, false
	case past >= 0:
		return afterBanks[past], true
	case bank == 0:
		return key.Event{Code: key.F(n)}, true
	}
	return key.Event{Code: key.F(place + 1), Mod: s.Banks[bank-1]}, s.Banks[bank-1] != 0
}

// DefineNumbered is Define for AXEL's own commands. They name a key by its
// number, and write a control as ^ and the character 0x20 above it.
func (s *State) DefineNumbered(n int, message []byte) {
	var sends []byte
	for i := 0; i < len(message); i++ {
		c := message[i]
		if c == '^' && i+1 < len(message) {
			i++
			c = message[i] - ' '
		}
		sends = append(sends, c)
	}
	if e, ok := s.Numbered(n); ok {
		s.Define(e, Definition{Sends: string(sends)})
	}
}

// Banked returns the keystroke that stands for a function key above F12.
// Any other key is itself.
func (s *State) Banked(e key.Event) key.Event {
	n := e.Code.Function()
	if banked, ok := s.Numbered(n); ok && e.Mod == 0 && banked.Code.Function() > 0 {
		return banked
	}
	return e
}
