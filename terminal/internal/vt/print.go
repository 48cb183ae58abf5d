package vt

import (
	"cmp"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/terminal/internal/port"
)

// neverPrinted is NUL, XON and XOFF, which the terminal discards on arrival.
const neverPrinted = "\x00\x11\x13"

// vt220Controller lets through all but these (VT220, "Printing").
var vt220Controller = port.Rule{
	End:     []string{"\x1b[4i", "\x9b4i"},
	Swallow: []string{"\x1b[5i", "\x9b5i"},
	Drop:    neverPrinted,
	Numeric: true,
}

func printCommands() []Command {
	return []Command{
		{Seq: "CSI 0 i", Name: "MC", Effect: "print the screen", Do: Act((*Dialect).PrintScreen)},
		{Seq: "CSI ? 1 i", Name: "MC", Effect: "print the cursor line", Do: Act((*Dialect).printCursorLine)},
		{Seq: "CSI 5 i", Name: "MC", Effect: "printer controller on", Do: Act((*Dialect).BeginController)},
		// The port normally consumes this. The parser sees it only when the mode is off,
		// or in a list after 5.
		{Seq: "CSI 4 i", Name: "MC", Effect: "printer controller off", Do: Act(func(d *Dialect) { d.Port.End() })},
		{Seq: "CSI ? 5 i", Name: "MC", Effect: "auto print on", Do: setAutoPrint(true)},
		{Seq: "CSI ? 4 i", Name: "MC", Effect: "auto print off", Do: setAutoPrint(false)},
		{Seq: "CSI ? 18 h", Name: "DECPFF", Effect: "a form feed follows print screen", Set: func(d *Dialect, on bool) { d.PrintFormFeed = on }},
		{Seq: "CSI ? 19 h", Name: "DECPEX", Effect: "print the whole screen, not the scrolling region", Set: func(d *Dialect, on bool) { d.PrintRegion = !on }},
	}
}

// BeginController turns printer controller mode on.
func (d *Dialect) BeginController() {
	d.BeginTransparent(cmp.Or(d.variant.Controller, &vt220Controller))
}

// BeginTransparent gives the bytes after the present command to the printer, under a rule.
func (d *Dialect) BeginTransparent(rule *port.Rule) {
	d.Port.Begin(rule)
	d.Parser.Pause()
}

// PrintScreen prints the screen or the scrolling region, for the host or for
// the key. Lines of double size print as single, so one of double height
// prints twice (Rainbow, "Printing in Terminal Mode").
func (d *Dialect) PrintScreen() {
	first, last := 0, d.Screen.Rows()-1
	if d.PrintRegion {
		first, last = d.Screen.Margins()
	}
	d.Port.PrintRows(d.Screen, first, last)
	if d.PrintFormFeed {
		d.Port.Send([]byte{ansi.FF})
	}
}

func (d *Dialect) printCursorLine() { d.Port.PrintCursorLine(d.Screen, "\r\n") }

func setAutoPrint(on bool) func(*Dialect, *ansi.Sequence) {
	return Act(func(d *Dialect) { d.Port.AutoPrint = on })
}

// autoPrint prints the line that the cursor is about to leave, then CR and
// the control that moves it.
func (d *Dialect) autoPrint(control byte) {
	if d.Port.AutoPrint {
		d.Port.PrintCursorLine(d.Screen, string([]byte{ansi.CR, control}))
	}
}
