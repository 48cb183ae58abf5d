package la50

import (
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
)

// A command is a control or a sequence that has a name.
type command struct {
	mnemonic, title string

	later bool // it came after the LA50

	// run obeys the command, and reports false for a parameter that it doesn't
	// know. It is nil for a command that is named but not supported.
	run action

	show func(*Printer) string // describes the result, for a trace
}

type action func(*Printer, *ansi.Sequence) bool

// always makes an action of a method that takes no parameter.
func always(f func(*Printer)) action {
	return func(p *Printer, _ *ansi.Sequence) bool {
		f(p)
		return true
	}
}

func accept(*Printer, *ansi.Sequence) bool { return true }

const onLA50, later = false, true

// controls holds the C0 and C1 controls (LA50 tables 4-2 and 5-1; PPL2 chapter 6).
var controls = [0xA0]command{
	ansi.NUL: {"NUL", "null: padding", onLA50, accept, nil},
	ansi.BS:  {"BS", "backspace", onLA50, always((*Printer).backspace), showPosition},
	ansi.HT:  {"HT", "horizontal tab", onLA50, always((*Printer).tab), showPosition},
	ansi.LF:  {"LF", "line feed", onLA50, always((*Printer).onLF), showPosition},
	ansi.VT:  {"VT", "vertical tab", onLA50, always((*Printer).onVT), showPosition},
	ansi.FF:  {"FF", "form feed", onLA50, always((*Printer).onFF), showPosition},
	ansi.CR:  {"CR", "carriage return", onLA50, always((*Printer).onCR), showPosition},
	ansi.SO:  {"SO", "shift out", onLA50, shiftLeft(charset.G1), showSets},
	ansi.SI:  {"SI", "shift in", onLA50, shiftLeft(charset.G0), showSets},
	ansi.CAN: {"CAN", "cancel", onLA50, accept, nil},
	ansi.SUB: {"SUB", "substitute: prints the error character", onLA50, always((*Printer).substitute), nil},
	ansi.DEL: {"DEL", "delete: padding", onLA50, always((*Printer).onDEL), nil},
	ansi.PLD: {"PLD", "partial line down", onLA50, partialLine(halfLine), nil},
	ansi.PLU: {"PLU", "partial line up", onLA50, partialLine(-halfLine), nil},
	ansi.SS2: {"SS2", "single shift 2", onLA50, shiftOnce(charset.G2), nil},
	ansi.SS3: {"SS3", "single shift 3", onLA50, shiftOnce(charset.G3), nil},
	ansi.ST:  {"ST", "string terminator", onLA50, accept, nil},
	ansi.IND: {"IND", "index", later, always((*Printer).lineFeed), showPosition},
	ansi.RI:  {"RI", "reverse index", later, always((*Printer).reverseIndex), showPosition},
	ansi.NEL: {"NEL", "next line", later, always((*Printer).newLine), showPosition},
	ansi.HTS: {"HTS", "set a tab stop here", later, always((*Printer).setTab), showPosition},
	ansi.VTS: {"VTS", "set a vertical tab stop here", later, always((*Printer).setLineTab), showPosition},
}

var selectSet = command{"SCS", "select character set", onLA50, (*Printer).designate, showSets}

// escapes holds the escape sequences, by name.
var escapes = map[string]*command{
	"n":   {"LS2", "locking shift 2", onLA50, shiftLeft(charset.G2), showSets},
	"o":   {"LS3", "locking shift 3", onLA50, shiftLeft(charset.G3), showSets},
	"~":   {"LS1R", "locking shift 1 right", onLA50, shiftRight(charset.G1), showSets},
	"}":   {"LS2R", "locking shift 2 right", onLA50, shiftRight(charset.G2), showSets},
	"|":   {"LS3R", "locking shift 3 right", onLA50, shiftRight(charset.G3), showSets},
	"c":   {"RIS", "reset to initial state", later, always((*Printer).reset), showPosition},
	"1":   {"DECHTS", "set a tab stop here", later, always((*Printer).setTab), showPosition},
	"2":   {"DECCAHT", "clear all tab stops", later, always((*Printer).clearTabs), nil},
	"3":   {"DECVTS", "set a vertical tab stop here", later, always((*Printer).setLineTab), showPosition},
	"4":   {"DECCAVT", "clear all vertical tab stops", later, always((*Printer).clearLineTabs), nil},
	" L":  {"ASCEF", "announce ISO 4873 level 1", later, (*Printer).announce, showSets},
	" M":  {"ASCEF", "announce ISO 4873 level 2", later, (*Printer).announce, showSets},
	" N":  {"ASCEF", "announce ISO 4873 level 3", later, (*Printer).announce, showSets},
	" 7":  {"DECAC1", "accept C1 controls", later, accept, nil},
	" F":  {"S7C1T", "reply with 7-bit controls", later, accept, nil},
	"%G":  {"DOCS", "select UTF-8", later, selectUTF8(true), nil},
	"%@":  {"ROCS", "return to the stream's own coding", later, selectUTF8(false), nil},
	" 6":  {mnemonic: "DECTC1", title: "truncate C1 controls"},
	"%=":  {mnemonic: "SOCS", title: "IBM Proprinter emulation"},
	"% 0": {mnemonic: "DECBAR", title: "start bar codes"},
}

// sequences holds the control sequences, by name.
var sequences = map[string]*command{
	"w":  {"DECSHORP", "set horizontal pitch", onLA50, (*Printer).selectPitch, showPitch},
	"z":  {"DECVERP", "set vertical pitch", onLA50, (*Printer).selectSpacing, showPitch},
	"t":  {"DECSLPP", "set page length", onLA50, (*Printer).selectPageLength, showPage},
	`"z`: {"DECDEN", "select density", onLA50, (*Printer).selectDensity, showStyle},
	"m":  {"SGR", "select graphic rendition", onLA50, (*Printer).selectRendition, showStyle},
	"c":  {"DA", "device attributes: answered as an LA50", onLA50, (*Printer).identify, nil},
	"n":  {"DSR", "device status request", onLA50, (*Printer).requestStatus, nil},
	"?n": {"DSR", "select unsolicited status reports", onLA50, (*Printer).requestStatus, nil},

	"?m":  {"SGR", "select DEC's own renditions", later, (*Printer).selectPrivateRendition, showStyle},
	"!p":  {"DECSTR", "soft reset", later, always((*Printer).reset), showPosition},
	`"p`:  {"DECSCL", "select conformance level", later, always((*Printer).reset), showPosition},
	"!v":  {"DECASFC", "select paper tray", later, always((*Printer).finishPage), showPosition},
	"h":   {"SM", "set mode", later, (*Printer).selectModes, showModes},
	"l":   {"RM", "reset mode", later, (*Printer).selectModes, showModes},
	"?h":  {"DECSET", "set DEC mode", later, (*Printer).selectModes, showModes},
	"?l":  {"DECRST", "reset DEC mode", later, (*Printer).selectModes, showModes},
	"s":   {"DECSLRM", "set left and right margins", later, (*Printer).selectSideMargins, showPage},
	"r":   {"DECSTBM", "set top and bottom margins", later, (*Printer).selectEndMargins, showPage},
	`"s`:  {"DECHPWA", "set page width", later, (*Printer).alignPageWidth, showPage},
	"u":   {"DECSHTS", "set tab stops", later, (*Printer).addTabs, nil},
	"v":   {"DECSVTS", "set vertical tab stops", later, (*Printer).addLineTabs, nil},
	"g":   {"TBC", "clear tab stops", later, (*Printer).removeTabs, nil},
	"`":   {"HPA", "horizontal position absolute", later, (*Printer).toColumn, showPosition},
	"a":   {"HPR", "horizontal position relative", later, byColumns(+1), showPosition},
	"j":   {"HPB", "horizontal position backward", later, byColumns(-1), showPosition},
	"d":   {"VPA", "vertical position absolute", later, (*Printer).toLine, showPosition},
	"e":   {"VPR", "vertical position relative", later, byLines(+1), showPosition},
	"k":   {"VPB", "vertical position backward", later, byLines(-1), showPosition},
	"A":   {"CUU", "cursor up", later, byLines(-1), showPosition},
	" I":  {"SSU", "select size unit", later, (*Printer).selectUnit, showModes},
	"? I": {"SSU", "select size unit", later, (*Printer).selectUnit, showModes},
	" G":  {"SPI", "set spacing increments", later, (*Printer).selectIncrements, showPitch},
	" J":  {"PFS", "select page format", later, (*Printer).selectFormat, showPage},
	"? J": {"PFS", "select page format", later, (*Printer).selectFormat, showPage},

	">c": {mnemonic: "DA2", title: "secondary device attributes"},
	`"{`: {mnemonic: "DECRFS", title: "request font status"},
	"'q": {mnemonic: "DECSBCA", title: "select bar code attributes"},
}

var nameless command

func lookUp(s *ansi.Sequence) *command {
	table := sequences
	if s.Introducer == ansi.ESC {
		if _, ok := charset.ParseDesignation(s.Name); ok {
			return &selectSet
		}
		table = escapes
	}
	if cmd := table[string(s.Name)]; cmd != nil {
		return cmd
	}
	return &nameless
}

// parameters returns a list of selective parameters, in which an omitted one,
// or none at all, is 0.
func parameters(s *ansi.Sequence) []int {
	if len(s.Params) == 0 {
		return onlyZero
	}
	for i, v := range s.Params {
		s.Params[i] = max(v, 0)
	}
	return s.Params
}

var onlyZero = []int{0}
