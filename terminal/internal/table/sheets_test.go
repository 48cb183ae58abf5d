package table

import (
	"encoding/hex"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/terminal/internal/device"
	"github.com/fanfold-printer/fanfold/terminal/internal/profile"
	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
	"github.com/fanfold-printer/fanfold/terminal/key"
)

// A sheetItem is one numbered item of a data sheet.
type sheetItem struct {
	number int
	bytes  string
	wrong  bool
}

func readSheets(t *testing.T) map[int][]sheetItem {
	text, err := os.ReadFile("testdata/sheets.txt")
	if err != nil {
		t.Fatal(err)
	}
	sheets := make(map[int][]sheetItem)
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		page, err := strconv.Atoi(words[0])
		if err != nil {
			continue
		}
		for _, word := range words[1:] {
			number, _ := strconv.Atoi(word[:2])
			data, err := hex.DecodeString(word[3:])
			if err != nil {
				t.Fatal(err)
			}
			sheets[page] = append(sheets[page], sheetItem{number, string(data), word[2] == '!'})
		}
	}
	return sheets
}

func TestSheets(t *testing.T) {
	sheets, served := readSheets(t), make(map[int]bool)
	c := catalogOf(profile.Builtin())
	for _, h := range c.Terminals() {
		ancestry, err := c.Ancestry(h.Name)
		if err != nil {
			t.Fatal(err)
		}
		page := ancestry.Own().Sheet
		if page == 0 {
			continue
		}
		if served[page] = true; sheets[page] == nil {
			t.Errorf("%s: no sheet starts on page %d", h.Name, page)
		}
		model := builtin(t, h.Name)
		for _, item := range sheets[page] {
			switch fault := checkItem(model, item); {
			case item.wrong && (fault == "" || !hasFix(ancestry, item.number)):
				t.Errorf("%s: item %d is marked as wrong, but works or has no fix", h.Name, item.number)
			case !item.wrong && fault != "":
				t.Errorf("%s, page %d, item %d, %q: %s", h.Name, page, item.number, item.bytes, fault)
			}
		}
	}
	if len(sheets) != 146 || len(served) != 146 {
		t.Errorf("%d of %d sheets have a profile; the book has 146", len(served), len(sheets))
	}
}

func hasFix(ancestry *profile.Ancestry, item int) bool {
	return slices.ContainsFunc(ancestry.Profiles, func(p *profile.Profile) bool {
		return slices.ContainsFunc(p.Remarks, func(r profile.Remark) bool {
			return r.Kind == profile.Fix && strings.Contains(r.Text, " "+strconv.Itoa(item))
		})
	})
}

// checkItem sends an item to a full screen, and says what is wrong after it.
func checkItem(model device.Model, item sheetItem) string {
	b := switchOn(model)
	s, start := b.Screen, screen.Pos{Row: 2, Col: 5}
	end := screen.Pos{Row: s.Rows() - 1, Col: s.Cols() - 1}
	s.Fill(screen.Pos{}, end, screen.Cell{Rune: 'x'})
	s.MoveTo(start.Row, start.Col)
	if item.number >= 32 && item.number <= 35 {
		code := []key.Code{key.Up, key.Down, key.Right, key.Left}[item.number-32]
		return differ("the key sends", b.Key(key.Event{Code: code}), item.bytes)
	}
	b.send(item.bytes).Flush()

	lineStart, lineEnd := screen.Pos{Row: start.Row}, screen.Pos{Row: start.Row, Col: end.Col}
	switch n := item.number; n {
	case 14, 17:
		return differ("the cursor is at", s.Cursor(), screen.Pos{})
	case 15:
		return differ("the cursor is at", s.Cursor(), screen.Pos{Row: 9, Col: 49})
	case 18, 19, 20, 21, 22, 23:
		spans := [][2]screen.Pos{{{}, end}, {start, end}, {{}, start}, {start, lineEnd}, {lineStart, start}, {lineStart, lineEnd}}
		return differ("the blanks span", blanks(s), spans[n-18])
	case 24, 25, 26, 27, 28:
		b.send("y")
		at := s.Cursor()
		want := []screen.Attr{screen.Blink, screen.Reverse, screen.Underline, screen.Bold, screen.Dim}[n-24]
		return differ("the attributes are", s.Shown(nil, at.Row)[at.Col-1].Attr&screen.Renditions, want)
	case 38:
		return differ("the bell rings", b.Bells, 1)
	}
	return "there is no check for it"
}

func differ[T comparable](what string, got, want T) string {
	if got == want {
		return ""
	}
	return fmt.Sprintf("%s %#v, want %#v", what, got, want)
}

// blanks returns the first and last cells that have been erased.
func blanks(s *screen.Screen) (span [2]screen.Pos) {
	found := false
	for row := range s.Rows() {
		for col, c := range s.Line(row) {
			if c.Rune == 'x' {
				continue
			}
			if span[1] = (screen.Pos{Row: row, Col: col}); !found {
				span[0], found = span[1], true
			}
		}
	}
	return span
}

// Items 29 and 30: whether an attribute takes a cell, and whether attributes add up.
func TestAttributesTakeCellsAndAddUp(t *testing.T) {
	const both = screen.Blink | screen.Reverse
	for _, c := range []struct {
		name, blinkThenReverse string
		col                    int
		want                   screen.Attr
	}{
		{"dmsb", "\x1bdB\x1bdP", 0, screen.Reverse},
		{"dms3", "\x1bB\x1bR", 0, both},
		{"direct825", "\x1b&dA\x1b&dB", 0, both},
		{"hp2622", "\x1b&dA\x1b&dBx\x1b&d@\r", 0, screen.Reverse},
		{"tvi910", "\x1bG2\x1bG4", 2, screen.Reverse},
		{"atl083", "\x1b\x18\x1b\x0e", 2, both},
	} {
		got := switchOn(builtin(t, c.name)).send(c.blinkThenReverse + "y").cells()[0][c.col]
		if got.Rune != 'y' || got.Attr != c.want {
			t.Errorf("%s: column %d has %q with attributes %b, want %b", c.name, c.col, got.Rune, got.Attr, c.want)
		}
	}
}

// Item 7.
func TestTheLastCellScrolls(t *testing.T) {
	for name, want := range map[string]bool{"adm3a": true, "v102": true, "atl078": false, "ht1000": false, "vhr19": false} {
		b := switchOn(builtin(t, name)).send("top")
		b.Screen.MoveTo(screen.MaxRows, screen.MaxCols)
		if scrolled := b.send("y").Screen.Text(0) == ""; scrolled != want {
			t.Errorf("%s: scrolled is %t", name, scrolled)
		}
	}
}

// The other forms of address that the sheets' notes give.
func TestAddressesInTheNotes(t *testing.T) {
	for _, c := range [][2]string{
		{"esprit", "\x1b\x11\x91\x69"},
		{"hp2622", "\x1b&a9r49C"},
		{"ts2624", "\x1b&a9r49C"},
		{"wy50", "\x1ba10R50C"},
		{"cromemco-c10", "\x1bF)Q"},
		{"mbc1100", "\x1b=)Q"},
		{"cobar3100", "\x1b[10;50f"},
	} {
		if got := switchOn(builtin(t, c[0])).send(c[1]).Screen.Cursor(); got != (screen.Pos{Row: 9, Col: 49}) {
			t.Errorf("%s: %q goes to %v", c[0], c[1], got)
		}
	}
}
