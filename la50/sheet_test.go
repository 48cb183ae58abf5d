package la50

import (
	"slices"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/paper"
)

func TestGraphicsThatRunOffTheFoot(t *testing.T) {
	const letter, a4 = 11 * paper.Inch, a4Length
	page := func(bands int, last string) string { return "\x1bPq~" + strings.Repeat("-", bands) + last + "\x1b\\\f" }
	for name, c := range map[string]struct {
		model  Model
		stream string
		want   []paper.Length
	}{
		"A4 pages are a sheet each":   {Auto, page(139, "~") + page(139, "~") + "A", []paper.Length{a4, a4, letter}},
		"a last feed adds no sheet":   {Auto, page(131, "~-") + "A", []paper.Length{letter, letter}},
		"a longer plot is cut":        {Auto, page(150, "~") + "A", []paper.Length{letter, letter, letter}},
		"so is a picture below text":  {Auto, "A" + page(139, "~"), []paper.Length{letter, letter}},
		"and the LA50 always cuts it": {LA50, page(139, "~"), []paper.Length{letter, letter}},
	} {
		var got []paper.Length
		for _, s := range printPieces(Config{Model: c.model}, State{}, []byte(c.stream)).sheets {
			got = append(got, s.Height)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: the sheets are %v long, want %v", name, got, c.want)
		}
	}
}
