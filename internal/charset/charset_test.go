package charset

import (
	"testing"
	"unicode/utf8"
)

func TestNationalSetsReplaceEveryCode(t *testing.T) {
	for _, d := range definitions {
		if n := utf8.RuneCountInString(d.national); n != 0 && n != len(nationalCodes) {
			t.Errorf("%s replaces %d codes", d.name, n)
		}
	}
}

// The LA50 manual (5.2.5) counts what each set adds to those before it.
func TestRepertoire(t *testing.T) {
	seen := map[rune]bool{' ': true, Undefined: true}
	for _, want := range []struct {
		set  Set
		adds int
	}{{ASCII, 94}, {Multinational, 81}, {Katakana, 63}, {SpecialGraphics, 27}} {
		before := len(seen)
		for c := byte('!'); c <= '~'; c++ {
			seen[want.set.Rune(c)] = true
		}
		if got := len(seen) - before; got != want.adds {
			t.Errorf("%v adds %d characters, want %d", want.set, got, want.adds)
		}
	}
}

func TestDesignations(t *testing.T) {
	for name, want := range map[string]struct {
		slot Slot
		code byte
		r    rune
	}{
		"(A": {G0, '#', '£'}, ")0": {G1, 'q', '─'}, "*I": {G2, '1', 'ｱ'}, "+%5": {G3, 'W', 'Œ'},
		"-A": {G1, 'W', '×'}, ".F": {G2, 'a', 'α'}, "/L": {G3, '0', 'А'}, "(>": {G0, '~', '↓'},
		")>": {G1, '!', '⎷'}, "(0": {G0, '_', ' '}, "*0": {G2, '^', '^'},
	} {
		d, _ := ParseDesignation([]byte(name))
		set, ok := d.Set()
		if !ok || d.Slot != want.slot || set.Rune(want.code) != want.r {
			t.Errorf("ESC %s: G%d %v %q, want G%d %q", name, d.Slot, set, set.Rune(want.code), want.slot, want.r)
		}
		if code, _ := set.Code(want.r); code != want.code && want.r != ' ' {
			t.Errorf("%v.Code(%q) = %q", set, want.r, code)
		}
	}
	if _, ok := ParseDesignation([]byte("#8")); ok {
		t.Error("ESC # 8 designates a set")
	}
}

func TestCodePages(t *testing.T) {
	for name, want := range map[string]rune{"cp437": '¢', "cp850": 'ø', "cp1252": '›', "latin1": Undefined} {
		if got := LoadCodePage(name).Rune(0x9B); got != want {
			t.Errorf("%s 0x9B = %q, want %q", name, got, want)
		}
	}
	if got := LoadCodePage("sm9400").Rune(0xC9); got != '§' {
		t.Errorf("sm9400 0xC9 = %q, want §", got)
	}
}
