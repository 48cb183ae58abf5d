package fonts

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/runenames"

	"github.com/fanfold-printer/fanfold/fonts/internal/chart"
	"github.com/fanfold-printer/fanfold/internal/charset"
)

// repertoire returns the characters of some sets, each once.
func repertoire(sets ...charset.Set) []rune {
	var runes []rune
	for _, set := range sets {
		for c := byte('!'); c <= '~'; c++ {
			if r := set.Rune(c); r != ' ' {
				runes = append(runes, r)
			}
		}
	}
	slices.Sort(runes)
	return slices.Compact(runes)
}

// LA50 5.2.5 counts 266 characters, the error character among them.
func TestLA50CharactersAreDrawnAndDiffer(t *testing.T) {
	runes := repertoire(charset.ASCII, charset.Multinational, charset.Katakana, charset.SpecialGraphics)
	if len(runes) != 266 {
		t.Fatalf("%d characters", len(runes))
	}
	for _, face := range []Face{Draft, Enhanced} {
		seen := map[string]rune{}
		for _, r := range runes {
			dots, _ := face.Dots(r)
			if len(dots) == 0 {
				t.Errorf("%v lacks %q", face, r)
			} else if twin, ok := seen[fmt.Sprint(dots)]; ok && r != '⎽' { // scan line 9 is the underscore's wire
				t.Errorf("%v draws %q and %q alike", face, twin, r)
			}
			seen[fmt.Sprint(dots)] = r
		}
	}
}

// LA50 5.2.6: all but the VT100 and Katakana sets print in enhanced density.
func TestEnhancedForms(t *testing.T) {
	for set := charset.ASCII; set <= charset.Multinational; set++ {
		for _, r := range repertoire(set) {
			if set != charset.Katakana && library().Enhanced[r].Columns != 16 {
				t.Errorf("%q of %v has no enhanced form", r, set)
			}
		}
	}
}

func TestLaterSetsAndCodePagesAreDrawn(t *testing.T) {
	runes := repertoire(charset.Technical, charset.Dutch, charset.Swiss, charset.Portuguese)
	for _, page := range []*charmap.Charmap{
		charmap.ISO8859_1, charmap.ISO8859_15, charmap.Windows1252, charmap.CodePage437, charmap.CodePage850,
		charmap.CodePage858, charmap.CodePage860, charmap.CodePage863, charmap.CodePage865,
		charmap.ISO8859_2, charmap.ISO8859_9, charmap.Windows1250, charmap.CodePage852,
	} {
		for c := range 256 {
			if r := page.DecodeByte(byte(c)); !unicode.IsControl(r) && r != unicode.ReplacementChar {
				runes = append(runes, r)
			}
		}
	}
	for r := '⎛'; r <= '⎬'; r++ {
		runes = append(runes, r)
	}
	for _, r := range runes {
		if dots, ok := Draft.Dots(r); !ok || !Draft.Has(r) || (len(dots) == 0) != unicode.IsSpace(r) {
			t.Errorf("%q (%U) is not drawn", r, r)
		}
	}
}

func TestLettersKeepApart(t *testing.T) {
	for _, set := range []chart.Set{library().Draft, library().Enhanced} {
		for r, glyph := range set {
			if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
				continue
			}
			lastDraftColumn := glyph.Columns * 7 / 8
			if glyph.Joins() || slices.ContainsFunc(glyph.Rows, func(row uint16) bool { return row>>lastDraftColumn != 0 }) {
				t.Errorf("%q, %d columns wide, touches its neighbour", r, glyph.Columns)
			}
		}
	}
}

// arms reads the weight of each arm of a box character from its Unicode name,
// such as "BOX DRAWINGS DOWN SINGLE AND HORIZONTAL DOUBLE".
func arms(name string) map[string]string {
	sides := map[string][]string{
		"UP": {"up"}, "DOWN": {"down"}, "LEFT": {"left"}, "RIGHT": {"right"},
		"VERTICAL": {"up", "down"}, "HORIZONTAL": {"left", "right"},
	}
	weights := map[string]string{}
	weight := ""
	for clause := range strings.SplitSeq(strings.ReplaceAll(name, "SINGLE", "LIGHT"), " AND ") {
		for _, w := range []string{"LIGHT", "DOUBLE", "HEAVY"} {
			if strings.Contains(clause, w) {
				weight = w
			}
		}
		for word := range strings.FieldsSeq(clause) {
			for _, side := range sides[word] {
				weights[side] = weight
			}
		}
	}
	return weights
}

// Any two box characters join if each arm of a weight crosses its edge at one place.
func TestBoxesMeetAtTheEdges(t *testing.T) {
	columns := map[string]uint16{"LIGHT": 0b01000, "DOUBLE": 0b10100, "HEAVY": 0b11000}
	checked := 0
	for height, set := range map[int]chart.Set{12: library().Draft, 9: library().Close} {
		for r, glyph := range set {
			name := runenames.Name(r)
			if !strings.HasPrefix(name, "BOX DRAWINGS") || strings.Contains(name, "DIAGONAL") {
				continue
			}
			if len(glyph.Rows) != height || !Joins(r) {
				t.Fatalf("%c is %d rows tall, want %d", r, len(glyph.Rows), height)
			}
			var left, right uint16
			for y, row := range glyph.Rows {
				left |= row & 1 << y
				right |= row >> 7 << y
			}
			// Horizontal lines are in row 5 and vertical ones in column 4, hence the shift.
			edges := map[string]uint16{"up": glyph.Rows[0], "down": glyph.Rows[height-1], "left": left >> 1, "right": right >> 1}
			for side, got := range edges {
				if want := columns[arms(name)[side]]; got != want {
					t.Errorf("%c, %d rows tall: its %s edge is %b, want %b", r, height, side, got, want)
				}
			}
			checked++
		}
	}
	if checked < 2*40 {
		t.Errorf("checked %d glyphs, but code page 437 alone has 40 at each height", checked)
	}
}

func TestPiecesOfLargeSignsMeetAVerticalLine(t *testing.T) {
	for _, set := range []chart.Set{library().Draft, library().Close} {
		line := set['│'].Rows[0]
		for _, r := range "⌠⎡⎤⎛⎞⎧⎫⎨⎬" {
			if rows := set[r].Rows; rows[len(rows)-1] != line {
				t.Errorf("%c doesn't meet the line below", r)
			}
		}
		for _, r := range "⎷⌡⎣⎦⎝⎠⎩⎭⎨⎬" {
			if set[r].Rows[0] != line {
				t.Errorf("%c doesn't meet the line above", r)
			}
		}
	}
}
