package vt

import (
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
)

func editCommands() []Command {
	erase, selective := (*screen.Screen).Erase, (*screen.Screen).EraseUnprotected
	return []Command{
		{Seq: "CSI 0-2 J", Name: "ED", Effect: "erase below, above, or all", Do: erasure(erase, screen.Below)},
		{Seq: "CSI 0-2 K", Name: "EL", Effect: "erase right, left, or the line", Do: erasure(erase, screen.LineRight)},
		{Seq: "CSI ? 0-2 J", Name: "DECSED", Effect: "as ED, but for protected characters", Needs: Level2, Do: erasure(selective, screen.Below)},
		{Seq: "CSI ? 0-2 K", Name: "DECSEL", Effect: "as EL, but for protected characters", Needs: Level2, Do: erasure(selective, screen.LineRight)},
		{Seq: "CSI Pn X", Name: "ECH", Effect: "erase characters", Needs: Level2, Do: Counted((*screen.Screen).EraseChars)},
		{Seq: "CSI Pn @", Name: "ICH", Effect: "insert blanks", Needs: Level2, Do: Counted((*screen.Screen).InsertChars)},
		{Seq: "CSI Pn P", Name: "DCH", Effect: "delete characters", Needs: Editing, Do: Counted((*screen.Screen).DeleteChars)},
		{Seq: "CSI Pn L", Name: "IL", Effect: "insert lines", Needs: Editing, Do: editLines((*screen.Screen).InsertLines)},
		{Seq: "CSI Pn M", Name: "DL", Effect: "delete lines", Needs: Editing, Do: editLines((*screen.Screen).DeleteLines)},

		{Seq: "CSI Pn S", Name: "SU", Needs: ECMA, Do: Counted((*screen.Screen).ScrollUp)},
		{Seq: "CSI Pn T", Name: "SD", Needs: ECMA, Do: Counted((*screen.Screen).ScrollDown)},
		{Seq: "CSI Pn b", Name: "REP", Needs: ECMA, Do: repeat},
	}
}

func erasure(erase func(*screen.Screen, screen.Extent), first screen.Extent) func(*Dialect, *ansi.Sequence) {
	return func(d *Dialect, _ *ansi.Sequence) { erase(d.Screen, first+screen.Extent(d.Selector)) }
}

func editLines(edit func(*screen.Screen, int) bool) func(*Dialect, *ansi.Sequence) {
	return func(d *Dialect, seq *ansi.Sequence) {
		s := d.Screen
		row := s.Cursor().Row
		size := s.LineSize(row)
		if !edit(s, seq.Param(0, 1)) {
			return
		}
		if _, bottom := s.Margins(); row == bottom && d.variant.Has(LastLineKeepsSize) {
			s.SetLineSize(size)
		}
		if !d.variant.Has(LinesKeepColumn) {
			s.MoveToCol(0)
		}
	}
}

func repeat(d *Dialect, seq *ansi.Sequence) {
	if d.last != 0 {
		d.Screen.Repeat(d.last, seq.Param(0, 1))
	}
}
