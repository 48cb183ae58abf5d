package snapshot

import (
	"fmt"
	"slices"
	"testing"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/terminal"
)

func sheetOf(t *testing.T, host string) *paper.Sheet {
	t.Helper()
	model, err := terminal.Lookup("vt220")
	if err != nil {
		t.Fatal(err)
	}
	term := terminal.New(model, terminal.Config{})
	fmt.Fprint(term, host)
	return Sheet(term)
}

func TestTextKeepsItsPlaceWidthAndStyle(t *testing.T) {
	sheet := sheetOf(t, "Net \x1b[1;4m42\x1b[m\r\n\x1b#6\x1b[1mWide")
	var got []string
	for _, r := range sheet.Runs {
		got = append(got, fmt.Sprintf("%s at %.2f, pitch %.1f, style %d", r.Text, r.X.Inches(), r.Pitch.Inches(), r.Style))
	}
	want := []string{"Net at 0.25, pitch 0.1, style 0", "42 at 0.65, pitch 0.1, style 5", "Wide at 0.25, pitch 0.2, style 1"}
	if !slices.Equal(got, want) || len(sheet.Images) != 0 || sheet.Width.Inches() != 8.5 {
		t.Errorf("got %q and %d images on %v inches", got, len(sheet.Images), sheet.Width.Inches())
	}
}

func TestReverseVideoAndSoftCharactersAreDots(t *testing.T) {
	m := sheetOf(t, "\x1bP1;1{@@\x1b\\\x1b(@!\x1b(B\x1b[7mx").Images[0]
	want := slices.Concat([]uint8{1, 1}, make([]uint8, 14), slices.Repeat([]uint8{2}, 16), []uint8{0})
	if got := m.Row(1)[:len(want)]; !slices.Equal(got, want) || m.Inks[0] != (paper.Color{}) {
		t.Errorf("got %v in %v", got, m.Inks)
	}
}
