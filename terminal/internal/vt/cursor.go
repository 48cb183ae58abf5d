package vt

import (
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
)

func cursorCommands() []Command {
	up, down, right := (*screen.Screen).Up, (*screen.Screen).Down, (*screen.Screen).Right
	toCol := func(s *screen.Screen, n int) { s.MoveToCol(n - 1) }
	return []Command{
		{Seq: "CSI Pn A", Name: "CUU", Effect: "cursor up", Do: Counted(up)},
		{Seq: "CSI Pn B", Name: "CUD", Effect: "cursor down", Do: Counted(down)},
		{Seq: "CSI Pn C", Name: "CUF", Effect: "cursor right", Do: Counted(right)},
		{Seq: "CSI Pn D", Name: "CUB", Effect: "cursor left", Do: Counted((*screen.Screen).Left)},
		{Seq: "CSI Pl;Pc H", Name: "CUP", Effect: "cursor to a line and column", Do: address},
		{Seq: "CSI Pl;Pc f", Name: "HVP", Effect: "as CUP", Do: address},
		{Seq: "ESC D", Name: "IND", Effect: "down, scrolling at the bottom margin", Do: Act((*Dialect).index)},
		{Seq: "ESC E", Name: "NEL", Effect: "as IND, to column 1", Do: Act((*Dialect).nextLine)},
		{Seq: "ESC M", Name: "RI", Effect: "up, scrolling at the top margin", Do: Act((*Dialect).reverseIndex)},
		{Seq: "ESC 7", Name: "DECSC", Effect: "save the cursor, attributes, sets and origin mode", Do: Act((*Dialect).SaveCursor)},
		{Seq: "ESC 8", Name: "DECRC", Effect: "restore them", Do: Act((*Dialect).RestoreCursor)},
		{Seq: "CSI Pt;Pb r", Name: "DECSTBM", Effect: "set the top and bottom margins", Do: setMargins},
		{Seq: "ESC H", Name: "HTS", Effect: "set a tab stop", Do: Act(func(d *Dialect) { d.Screen.SetTab(true) })},
		{Seq: "CSI 0 g", Name: "TBC", Effect: "clear a tab stop", Do: Act(func(d *Dialect) { d.Screen.SetTab(false) })},
		{Seq: "CSI 3 g", Name: "TBC", Effect: "clear all tab stops", Do: Act(func(d *Dialect) { d.Screen.SetTabsEvery(0) })},

		{Seq: "CSI Pn E", Name: "CNL", Needs: ECMA, Do: Counted(func(s *screen.Screen, n int) { down(s, n); s.MoveToCol(0) })},
		{Seq: "CSI Pn F", Name: "CPL", Needs: ECMA, Do: Counted(func(s *screen.Screen, n int) { up(s, n); s.MoveToCol(0) })},
		{Seq: "CSI Pn G", Name: "CHA", Needs: ECMA, Do: Counted(toCol)},
		{Seq: "CSI Pn `", Name: "HPA", Needs: ECMA, Do: Counted(toCol)},
		{Seq: "CSI Pn a", Name: "HPR", Needs: ECMA, Do: Counted(right)},
		{Seq: "CSI Pn d", Name: "VPA", Needs: ECMA, Do: Counted(func(s *screen.Screen, n int) { s.MoveToRow(n - 1) })},
		{Seq: "CSI Pn e", Name: "VPR", Needs: ECMA, Do: Counted(down)},
		{Seq: "CSI Pn I", Name: "CHT", Needs: ECMA, Do: Counted((*screen.Screen).Tab)},
		{Seq: "CSI Pn Z", Name: "CBT", Needs: ECMA, Do: Counted((*screen.Screen).BackTab)},
		{Seq: "CSI s", Name: "SCOSC", Needs: ECMA, Do: Act((*Dialect).SaveCursor)},
		{Seq: "CSI u", Name: "SCORC", Needs: ECMA, Do: Act((*Dialect).RestoreCursor)},
	}
}

// Counted makes a Do of an action on the screen whose one parameter defaults to 1.
func Counted(action func(*screen.Screen, int)) func(*Dialect, *ansi.Sequence) {
	return func(d *Dialect, seq *ansi.Sequence) { action(d.Screen, seq.Param(0, 1)) }
}

func address(d *Dialect, seq *ansi.Sequence) {
	d.Screen.MoveTo(seq.Param(0, 1)-1, seq.Param(1, 1)-1)
}

func (d *Dialect) index() {
	if d.variant.Has(RainbowIndex) {
		d.autoPrint(ansi.LF)
	}
	d.Screen.Index()
}

func (d *Dialect) nextLine() {
	d.index()
	d.Screen.MoveToCol(0)
}

func (d *Dialect) reverseIndex() { d.Screen.ReverseIndex() }

// setMargins handles DECSTBM. A region of under two lines is refused whole.
func setMargins(d *Dialect, seq *ansi.Sequence) {
	if d.Screen.SetMargins(seq.Param(0, 1)-1, seq.Param(1, d.Screen.Rows())-1) {
		d.Screen.MoveTo(0, 0)
	}
}

type savedCursor struct {
	pos         screen.Pos
	wrapPending bool
	origin      bool
	pen         screen.Pen
	bank        charset.Bank
}

// SaveCursor handles DECSC. The guide's "wrap flag" is the last-column flag,
// not the mode.
func (d *Dialect) SaveCursor() {
	s := d.Screen
	d.saved = savedCursor{s.Cursor(), s.WrapPending(), s.Origin, s.Pen, d.Bank}
}

// RestoreCursor handles DECRC. With nothing saved it gives the state at power-up.
func (d *Dialect) RestoreCursor() {
	s := d.Screen
	s.Origin, s.Pen, d.Bank = d.saved.origin, d.saved.pen, d.saved.bank
	s.Restore(d.saved.pos, d.saved.wrapPending)
}
