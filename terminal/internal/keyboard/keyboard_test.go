package keyboard

import (
	"testing"

	"github.com/fanfold-printer/fanfold/terminal/key"
)

// The numbers are those of AXEL's table for the 3151.
func TestNumbers(t *testing.T) {
	s := State{Banks: [3]key.Mod{key.Shift, key.Ctrl | key.Shift}}
	for n, want := range map[int]string{
		-1: "", 0: "", 1: "F1", 12: "F12", 13: "Shift+F1", 36: "Shift+Ctrl+F12", 37: "",
		49: "Home", 52: "PadMinus", 58: "Down", 61: "Delete", 62: "Escape", 63: "",
	} {
		got := ""
		if e, ok := s.Numbered(n); ok {
			got = e.String()
		}
		if got != want {
			t.Errorf("key %d is %q, want %q", n, got, want)
		}
	}
}

func TestAControlIsCtrlAndItsKey(t *testing.T) {
	for code, want := range map[key.Code]string{
		0x03: "\x1d\x2e\xae\x9d", 0x1D: "\x1d\x1b\x9b\x9d", 0x1F: "\x1d\x2a\x0c\x8c\xaa\x9d",
	} {
		if got := Scan(key.Event{Code: code}); got != want {
			t.Errorf("%#x sends %x, want %x", code, got, want)
		}
	}
}
