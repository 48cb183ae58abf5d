package chart

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"
)

// The print head, in hundredths of a point at 10 characters an inch.
const (
	CellWidth  = 720
	RowHeight  = 100
	Baseline   = 7 * RowHeight // from the top of the cell
	DotRadius  = 60            // a little over half a row, so that strokes hold together
	BoldOffset = 36            // how far right of the first the second strike lands
)

// The widths of a glyph, in columns.
const (
	DraftColumns    = 8
	EnhancedColumns = 16
)

// X returns the centre of a column, from the left edge of the cell. The even
// columns of an enhanced glyph fall on those of a draft glyph.
func (g Glyph) X(column int) int {
	return CellWidth/DraftColumns/2 + column*CellWidth/g.Columns
}

// Y returns the centre of a row, down from the top of the cell.
func Y(row int) int { return row*RowHeight + RowHeight/2 }

// A Library is every glyph, sorted into the sets that fonts are made from.
type Library struct {
	Draft    Set
	Enhanced Set // the draft glyph stands in where there is no enhanced one
	Lines    Set // the glyphs of Draft that join
	Close    Set // the same, nine rows tall
}

// Load reads the folders draft, enhanced and close under glyphs.
func Load(files fs.FS) (*Library, error) {
	draft, err := Read(files, "glyphs/draft", DraftColumns)
	if err != nil {
		return nil, err
	}
	lib := &Library{Draft: draft, Enhanced: maps.Clone(draft), Lines: Set{}, Close: Set{}}
	for c, g := range draft {
		if g.Joins() {
			lib.Lines[c] = g
			lib.Close[c] = Glyph{Columns: g.Columns, Rows: g.Rows[:Wires]}
		}
	}
	if err := lib.Enhanced.redraw(files, "glyphs/enhanced", EnhancedColumns, "a glyph"); err != nil {
		return nil, err
	}
	if err := lib.Close.redraw(files, "glyphs/close", DraftColumns, "a 12-row glyph"); err != nil {
		return nil, err
	}
	return lib, nil
}

// redraw replaces glyphs of the set with those in a folder.
func (s Set) redraw(files fs.FS, folder string, columns int, needs string) error {
	forms, err := Read(files, folder, columns)
	if err != nil {
		return err
	}
	for _, c := range forms.Runes() {
		if _, ok := s[c]; !ok {
			return fmt.Errorf("%s: %c (%U) needs %s in glyphs/draft too", folder, c, c, needs)
		}
		s[c] = forms[c]
	}
	return nil
}

// Runes returns the set's characters in order.
func (s Set) Runes() []rune { return slices.Sorted(maps.Keys(s)) }
