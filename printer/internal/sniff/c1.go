package sniff

import (
	"bytes"
	"strings"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// HasC1 reports whether the bytes 0x80 to 0x9F are DEC's 8-bit controls. The
// same bytes are letters on a PC, where CSI n spells "øn" and DCS q "Éq", so
// each must be followed by what only a control would be.
func (s *Survey) HasC1() bool {
	var controls, letters int
	for i := range s.samples {
		switch m := &s.samples[i]; m.code() {
		case ansi.CSI:
			if isControlSequence(m) {
				controls++
			} else if !isBareFinal(m) {
				letters++
			}
		case ansi.DCS:
			if isPicture(m.rest()) {
				controls += 2
			} else {
				letters++
			}
		case ansi.PLD, ansi.PLU:
			if isScript(m) {
				controls++
			}
		case ansi.IND, ansi.NEL, ansi.HTS, ansi.VTS, ansi.SS2, ansi.SS3, ansi.ST:
		default:
			if m.code() < 0xA0 {
				letters++
			}
		}
	}
	return controls > letters
}

// finals are those of the control sequences that printers are sent.
const finals = "wztmcnhlsruvg`adepIJG"

func skipParameters(text []byte) (rest []byte, some bool) {
	rest = bytes.TrimLeft(text, "0123456789;?")
	return rest, len(rest) < len(text)
}

func isControlSequence(m *sample) bool {
	rest, some := skipParameters(m.rest())
	switch {
	case len(rest) < 2:
		return some
	case rest[0] == '"' || rest[0] == '!':
		return rest[1] == 'p' || rest[1] == 'z'
	case rest[0] == ' ':
		return some && strings.IndexByte("IJG", rest[1]) >= 0 && !isLower(rest[min(2, len(rest)-1)])
	case some:
		return strings.IndexByte(finals, rest[0]) >= 0
	}
	return isBareFinal(m) && !isLetter(m[before-1]) && !isLetter(rest[1])
}

// isBareFinal reports whether CSI is followed at once by a final byte that needs no parameter.
func isBareFinal(m *sample) bool { return strings.IndexByte("mcnwz", m.rest()[0]) >= 0 }

func isPicture(text []byte) bool {
	rest, some := skipParameters(text)
	if len(rest) < 2 || rest[0] != 'q' {
		return len(rest) < 2 && some
	}
	return some || strings.IndexByte("!#\"$-\r\n", rest[1]) >= 0 || rest[1] >= '?' && rest[1] != 'u' && rest[1] < ansi.DEL
}

// isScript reports whether a PLD or PLU is undone by the other within a few characters.
func isScript(m *sample) bool {
	script, _, found := bytes.Cut(m.rest(), []byte{m.code() ^ ansi.PLD ^ ansi.PLU})
	return found && len(script) > 0 && !bytes.ContainsAny(script, " \r\n")
}

func isLower(c byte) bool  { return c >= 'a' && c <= 'z' }
func isLetter(c byte) bool { return isLower(c | 0x20) }

// HasStrayC1 reports whether the stream has a byte that would open a control
// string if it were a C1 control.
func (s *Survey) HasStrayC1() bool {
	for _, c := range []byte{ansi.DCS, ansi.OSC, ansi.PM, ansi.APC} {
		if s.counts[c-0x80] > 0 {
			return true
		}
	}
	return false
}
