package escp

import (
	"slices"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

func epsonCommands() []command {
	return slices.Concat(controlCodes(), pageCommands(), moveCommands(), typeCommands(), characterCommands(), graphicsCommands(), machineCommands())
}

const nine, twentyFour = printer.NinePins, printer.TwentyFourPins

func controlCodes() []command {
	return []command{
		{name: "\x00", effect: "padding", run: ignore},
		{name: "\a", effect: "beep", run: ignore},
		{name: "\b", effect: "backspace", run: do((*interpreter).backspace)},
		{name: "\t", effect: "tab", run: do((*interpreter).tab)},
		{name: "\n", effect: "line feed", run: do((*interpreter).lineFeed)},
		{name: "\v", effect: "vertical tab", run: do((*interpreter).verticalTab)},
		{name: "\f", effect: "form feed", run: do((*interpreter).formFeed)},
		{name: "\r", effect: "carriage return", run: do((*interpreter).carriageReturn)},
		{name: "\x0e", effect: "double width for the line", run: wideLine(true)},
		{name: "\x0f", effect: "condensed", run: condensed(true)},
		{name: "\x11", effect: "select the printer", run: ignore},
		{name: "\x12", effect: "condensed off", run: condensed(false)},
		{name: "\x13", effect: "deselect the printer, which is not obeyed", run: ignore},
		{name: "\x14", effect: "double width for the line off", run: wideLine(false)},
		{name: "\x18", effect: "cancel the line", run: do((*interpreter).cancelLine)},
		{name: "\x1c", effect: "NEC's line spacing in 1/360 inch", size: necSpacingSize, run: (*interpreter).setNECSpacing, pins: twentyFour},
		{name: "\x7f", effect: "delete the last character", run: do((*interpreter).deleteLast)},
	}
}

func pageCommands() []command {
	return []command{
		{name: esc + "C", effect: "page length", size: pageLengthSize, run: (*interpreter).pageLengthInLines, sign: sharedSign},
		{name: esc + "(C", effect: "page length in units", size: counted(2, 4), run: extended((*interpreter).pageLengthInUnits), pins: twentyFour},
		{name: esc + "(c", effect: "top and bottom margins", size: counted(4, 8), run: extended((*interpreter).setPageFormat), pins: twentyFour},
		{name: esc + "N", effect: "skip over the perforation", size: one, run: (*interpreter).skipPerforation, sign: sharedSign},
		{name: esc + "O", effect: "no top or bottom margin", run: do(func(p *interpreter) { p.Top, p.Bottom = 0, 0 }), sign: sharedSign},
		{name: esc + "l", effect: "left margin", size: one, run: func(p *interpreter, args []byte) bool { return p.setMargins(p.columns(args[0]), p.Right) }},
		{name: esc + "Q", effect: "right margin", size: one, run: func(p *interpreter, args []byte) bool { return args[0] > 0 && p.setMargins(p.Left, p.columns(args[0])) }},
		{name: esc + "a", effect: "justification", size: one, run: choice(3, func(p *interpreter, n byte) { p.Justify = justification(n) })},
		{name: esc + "0", effect: "8 lines an inch", run: spacing(inch / 8)},
		{name: esc + "1", effect: "line spacing of 7/72 inch", run: spacing(inch * 7 / 72), sign: sharedSign, pins: nine},
		{name: esc + "2", effect: "6 lines an inch", run: spacing(inch / 6), sign: sharedSign},
		{name: esc + "3", effect: "line spacing in fine units", size: one, run: with(func(p *interpreter, n byte) { p.Spacing = depth(n) * p.fineUnit() }), sign: sharedSign},
		{name: esc + "A", effect: "line spacing in dots", size: one, run: with(func(p *interpreter, n byte) { p.Spacing = depth(n&0x7F) * p.pinSpacing() }), sign: sharedSign},
		{name: esc + "+", effect: "line spacing in 1/360 inch", size: one, run: with(func(p *interpreter, n byte) { p.Spacing = depth(n) * inch / 360 }), sign: sharedSign, pins: twentyFour},
		{name: esc + "(U", effect: "define the unit", size: counted(1, 5), run: extended((*interpreter).defineUnits), pins: twentyFour},
	}
}

func moveCommands() []command {
	return []command{
		{name: esc + "$", effect: "move across to", size: two, run: (*interpreter).moveAcrossTo, sign: sharedSign},
		{name: esc + `\`, effect: "move across by", size: two, run: (*interpreter).moveAcrossBy, sign: noSign},
		{name: esc + "(V", effect: "move down to", size: counted(2, 4), run: extended((*interpreter).moveDownTo), pins: twentyFour},
		{name: esc + "(v", effect: "move down by", size: counted(2, 4), run: extended((*interpreter).moveDownBy), pins: twentyFour},
		{name: esc + "J", effect: "feed the paper", size: one, run: with(func(p *interpreter, n byte) { p.moveDown(depth(n) * p.fineUnit()) }), sign: sharedSign},
		{name: esc + "j", effect: "feed the paper back", size: one, run: with(func(p *interpreter, n byte) { p.moveDown(-depth(n) * p.fineUnit()) })},
		{name: esc + "f", effect: "skip columns or lines", size: two, run: (*interpreter).skip, pins: nine},
		{name: esc + "D", effect: "set tabs", size: list(0), run: (*interpreter).setTabs, sign: noSign},
		{name: esc + "B", effect: "set vertical tabs", size: list(0), run: func(p *interpreter, args []byte) bool { return p.setChannel(0, args) }, sign: noSign},
		{name: esc + "b", effect: "set a channel's vertical tabs", size: list(1), run: func(p *interpreter, args []byte) bool { return p.setChannel(args[0], args[1:]) }},
		{name: esc + "/", effect: "select a channel", size: one, run: choice(7, func(p *interpreter, n byte) { p.Channel = n }), sign: sharedSign},
		{name: esc + "e", effect: "tabs at even steps", size: two, run: (*interpreter).setEvenTabs, pins: nine},
	}
}

func typeCommands() []command {
	return []command{
		{name: esc + "P", effect: "10 characters an inch", run: pitch(10), sign: sharedSign},
		{name: esc + "M", effect: "12 characters an inch", run: pitch(12), sign: sharedSign},
		{name: esc + "g", effect: "15 characters an inch", run: pitch(15)},
		{name: esc + "p", effect: "proportional spacing", size: one, run: onOff((*interpreter).setProportional)},
		{name: esc + "X", effect: "pitch and point size", size: fixed(3), run: (*interpreter).setScalable, pins: twentyFour},
		{name: esc + "c", effect: "character step", size: two, run: (*interpreter).setStep, sign: noSign, pins: twentyFour},
		{name: esc + " ", effect: "space between characters", size: one, run: with(func(p *interpreter, n byte) { p.AddedSpace, p.Step = n&0x7F, 0 }), sign: sharedSign},
		{name: esc + "!", effect: "master select", size: one, run: with((*interpreter).masterSelect)},
		{name: esc + "\x0f", effect: "condensed", run: condensed(true)},
		{name: esc + "\x0e", effect: "double width for the line", run: wideLine(true)},
		{name: esc + "W", effect: "double width", size: one, run: onOff(func(p *interpreter, on bool) { p.Wide, p.WideLine, p.Step = on, false, 0 })},
		{name: esc + "w", effect: "double height", size: one, run: onOff(func(p *interpreter, on bool) { p.Tall = on })},
		{name: esc + "E", effect: "bold", run: style(paper.Bold, true), sign: sharedSign},
		{name: esc + "F", effect: "bold off", run: style(paper.Bold, false)},
		{name: esc + "G", effect: "double strike", run: do(func(p *interpreter) { p.DoubleStrike = true })},
		{name: esc + "H", effect: "double strike off", run: do(func(p *interpreter) { p.DoubleStrike = false }), sign: sharedSign},
		{name: esc + "4", effect: "italic", run: style(paper.Italic, true), sign: sharedSign},
		{name: esc + "5", effect: "italic off", run: style(paper.Italic, false)},
		{name: esc + "-", effect: "underline", size: one, run: onOff((*interpreter).setUnderline)},
		{name: esc + "(-", effect: "score", size: counted(3, 3), run: func(p *interpreter, args []byte) bool { return p.setScore(args[3], args[4]) }, pins: twentyFour},
		{name: esc + "S", effect: "superscript or subscript", size: one, run: onOff((*interpreter).setScript)},
		{name: esc + "T", effect: "superscript and subscript off", run: style(scripts, false)},
		{name: esc + "q", effect: "outline or shadow", size: one, run: choice(3, (*interpreter).setOutline), pins: twentyFour},
		{name: esc + "x", effect: "draft or letter quality", size: one, run: onOff(func(p *interpreter, on bool) { p.LetterQuality = on })},
		{name: esc + "k", effect: "typeface", size: one, run: choice(31, func(p *interpreter, n byte) { p.Typeface = typeface(n) })},
		{name: esc + "r", effect: "colour", size: one, run: choice(6, func(p *interpreter, n byte) { p.Ink = ribbon[n] })},
	}
}

func characterCommands() []command {
	return []command{
		{name: esc + "t", effect: "select a character table", size: one, run: choice(3, (*interpreter).selectTable)},
		{name: esc + "(t", effect: "assign a character table", size: counted(3, 3), run: extended((*interpreter).assignTable)},
		{name: esc + "R", effect: "international set", size: one, run: (*interpreter).selectCountry},
		{name: esc + "&", effect: "define characters", size: definitionsSize, run: (*interpreter).defineGlyphs},
		{name: esc + ":", effect: "copy the built-in characters", size: fixed(3), run: func(p *interpreter, args []byte) bool { return args[0] == 0 && p.forgetGlyphs() }},
		{name: esc + "%", effect: "the user's characters", size: one, run: onOff(func(p *interpreter, on bool) { p.UserSet = on })},
		{name: esc + "(^", effect: "print codes as characters", size: counted(0, 0x1FFF), run: extended((*interpreter).printAll)},
		{name: esc + "6", effect: "codes 128 to 159 print", run: do(func(p *interpreter) { p.setUpperControls(false) }), sign: sharedSign},
		{name: esc + "7", effect: "codes 128 to 159 are controls", run: do(func(p *interpreter) { p.setUpperControls(true) }), sign: sharedSign},
		{name: esc + "m", effect: "whether codes 128 to 159 print", size: one, run: choice(4, func(p *interpreter, n byte) { p.setUpperControls(n == 0) }), pins: nine},
		{name: esc + "I", effect: "whether unused controls print", size: one, run: onOff(func(p *interpreter, on bool) { p.LowLetters = on; p.findControls() }), sign: sharedSign, pins: nine},
		{name: esc + "#", effect: "leave the eighth bit", run: eighthBit(0, 0), sign: sharedSign},
		{name: esc + "=", effect: "clear the eighth bit", run: eighthBit(0, 0x80), sign: sharedSign},
		{name: esc + ">", effect: "set the eighth bit", run: eighthBit(0x80, 0), sign: sharedSign},
	}
}

func graphicsCommands() []command {
	return []command{
		{name: esc + "*", effect: "bit image", size: bitImageSize, run: (*interpreter).printBitImage, sign: sharedSign, partial: true},
		assignedImage('K', 0), assignedImage('L', 1), assignedImage('Y', 2), assignedImage('Z', 3),
		{name: esc + "?", effect: "reassign a bit-image mode", size: two, run: (*interpreter).reassign},
		{name: esc + "^", effect: "nine-dot bit image", size: nineDotSize, run: (*interpreter).printNineDots, partial: true},
		{name: esc + "(G", effect: "graphics mode", size: counted(1, 1), run: ignore, pins: twentyFour},
		{name: esc + ".", effect: "raster graphics", size: rasterSize, run: (*interpreter).printRaster, pins: twentyFour, partial: true},
		{name: esc + "(B", effect: "bar code", size: counted(7, 261), run: extended((*interpreter).printBarCode)},
	}
}

// machineCommands but the first change nothing on the page.
func machineCommands() []command {
	return []command{
		{name: esc + "@", effect: "initialize", run: do((*interpreter).reset)},
		{name: esc + "\x19", effect: "load or eject a sheet", size: one, run: (*interpreter).controlSheetFeeder},
		{name: esc + "U", effect: "print in one direction", size: one, run: onOff(func(*interpreter, bool) {})},
		{name: esc + "<", effect: "print the line in one direction", run: ignore, sign: sharedSign},
		{name: esc + "8", effect: "paper-out detector off", run: ignore, sign: sharedSign},
		{name: esc + "9", effect: "paper-out detector on", run: ignore, sign: sharedSign},
		{name: esc + "s", effect: "low speed", size: one, run: onOff(func(*interpreter, bool) {})},
		{name: esc + "i", effect: "print at once", size: one, run: onOff(func(*interpreter, bool) {})},
		{name: esc + "(i", effect: "MicroWeave", size: counted(1, 1), run: ignore, pins: twentyFour},
		{name: esc + "\x01", effect: "an inkjet's job language", size: jobLanguageSize, run: ignore},
		{name: esc + "(R", effect: "an inkjet's remote mode", size: counted(8, 8), run: do(func(p *interpreter) { p.mode = remoteMode })},
	}
}
