package port

import (
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
)

// printerState follows the host's bytes to know the printer's character sets
// and pitch, which printing from the screen must put back.
type printerState struct {
	printer *Printer
	parser  ansi.Parser
	bank    charset.Bank
	pitch   int // DECSHORP's parameter
}

// reset gives the state at power-up (LA50 table 3-1).
func (s *printerState) reset() {
	s.pitch = 0
	s.bank = charset.Bank{
		G:  [4]charset.Set{s.printer.Home, charset.SpecialGraphics, charset.Multinational, charset.ASCII},
		GR: charset.G2,
	}
	if s.printer.Home == charset.JISRoman {
		s.bank.G[1], s.bank.G[2] = charset.Katakana, charset.Katakana
	}
}

func (s *printerState) Execute(control byte) {
	switch control {
	case ansi.SI:
		s.bank.GL = charset.G0
	case ansi.SO:
		s.bank.GL = charset.G1
	}
}

func (s *printerState) Dispatch(seq *ansi.Sequence) {
	name := string(seq.Name)
	if seq.Introducer == ansi.CSI {
		if pitch := seq.Param(0, 0); name == "w" && columnsAt(pitch) > 0 {
			s.pitch = pitch
		} else if name == "!p" && s.printer.Auto {
			s.reset()
		}
		return
	}
	if d, ok := charset.ParseDesignation(seq.Name); ok {
		if set, known := d.Set(); known {
			s.bank.G[d.Slot] = set
		}
	} else if name == "c" && s.printer.Auto {
		s.reset()
	}
	shift(&s.bank, name)
}

// shift does the locking shift that an escape sequence's name stands for, if any.
func shift(bank *charset.Bank, name string) {
	switch name {
	case "n":
		bank.GL = charset.G2
	case "o":
		bank.GL = charset.G3
	case "~":
		bank.GR = charset.G1
	case "}":
		bank.GR = charset.G2
	case "|":
		bank.GR = charset.G3
	}
}

// columnsAt returns how many characters fit on the LA50's line at a pitch
// (LA50 5.2.2), or 0 if it has no such pitch.
func columnsAt(pitch int) int {
	columns := [...]int{0: 80, 1: 80, 2: 96, 4: 132, 5: 40, 6: 48, 8: 66}
	if pitch >= len(columns) {
		return 0
	}
	return columns[pitch]
}

func (*printerState) Print([]byte)                        {}
func (*printerState) Abandon(*ansi.Sequence)              {}
func (*printerState) Hook(*ansi.Sequence) ansi.StringRule { return ansi.KeepsSUB }
func (*printerState) Put([]byte)                          {}
func (*printerState) Unhook()                             {}
