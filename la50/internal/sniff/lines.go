package sniff

import (
	"bytes"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// Text is the start of a stream, split into what prints and what commands.
type Text struct {
	raw     []byte
	printed []byte // with its C0 controls

	// ShiftsGR says that the stream chooses its own set for the bytes above 0x9F.
	ShiftsGR bool

	sixels, regis bool
}

// Parse splits the start of a stream, which must be free of parity and not in UTF-16.
func Parse(head []byte, c1 bool) *Text {
	t := &Text{raw: head, printed: make([]byte, 0, len(head))}
	(&ansi.Parser{NoC1: !c1}).Parse(textHandler{t}, bytes.TrimPrefix(head, []byte("\xEF\xBB\xBF")))
	return t
}

type textHandler struct{ *Text }

func (h textHandler) Print(text []byte)    { h.printed = append(h.printed, text...) }
func (textHandler) Abandon(*ansi.Sequence) {}
func (textHandler) Put([]byte)             {}
func (textHandler) Unhook()                {}

// moved notes paper motion that says nothing of how lines end.
func (h textHandler) moved() { h.printed = append(h.printed, ansi.VT) }

func (h textHandler) Execute(c byte) {
	switch c {
	case ansi.NUL, ansi.DEL, ansi.ST:
	case ansi.IND, ansi.NEL:
		h.printed = append(h.printed, ansi.LF)
	case ansi.PLD, ansi.PLU, ansi.RI:
		h.moved()
	default:
		h.printed = append(h.printed, c)
	}
}

func (h textHandler) Dispatch(s *ansi.Sequence) {
	switch name := string(s.Name); {
	case s.Introducer == ansi.ESC:
		h.ShiftsGR = h.ShiftsGR || name == "~" || name == "|" || name == " L" || name == " M" || name[0] == '*' || name[0] == '.'
	case name == "d" || name == "e" || name == "?h" && s.Param(0, 0) == 40:
		h.printed = append(h.printed, ansi.LF) // this host moves the paper in its own way
	}
}

func (h textHandler) Hook(s *ansi.Sequence) ansi.StringRule {
	h.sixels, h.regis = h.sixels || string(s.Name) == "q", h.regis || string(s.Name) == "p"
	if s.Introducer == ansi.OSC {
		return ansi.EndsAtBEL
	}
	h.moved()
	return ansi.KeepsSUB
}

// Returns counts the line feeds, and the carriage returns that come back over a
// line: those that add to it as bold or underline would, and those that clash.
func (t *Text) Returns() (feeds, overstrikes, clashes int) {
	feeds = bytes.Count(t.printed, []byte{ansi.LF})
	isFeed := func(r rune) bool { return r == ansi.LF || r == ansi.FF || r == ansi.VT }
	for line := range bytes.FieldsFuncSeq(t.printed, isFeed) {
		var under []byte
		for pass := range bytes.SplitSeq(bytes.Trim(line, "\r"), []byte{ansi.CR}) {
			switch {
			case under == nil:
				under = pass
			case emphasizes(pass, under):
				overstrikes++
			default:
				clashes++
			}
		}
	}
	return feeds, overstrikes, clashes
}

// emphasizes reports whether one pass over a line only repeats or underlines the other.
func emphasizes(a, b []byte) bool {
	some := false
	for i := range min(len(a), len(b)) {
		if a[i] == ' ' || b[i] == ' ' {
			continue
		}
		if some = true; a[i] != b[i] && a[i] != '_' && b[i] != '_' {
			return false
		}
	}
	return some
}

// Blank reports whether nothing in the text prints.
func (t *Text) Blank() bool { return len(bytes.TrimSpace(t.printed)) == 0 }

// LooksASA reports whether each line starts with FORTRAN's carriage control. A
// list of right-aligned numbers or an indented text doesn't count: some line
// must start with 1, 0 or + and go on with other than a digit.
func (t *Text) LooksASA() bool {
	lines, spaces, others := 0, 0, 0
	for line := range bytes.FieldsFuncSeq(t.printed, func(r rune) bool { return r == ansi.LF || r == ansi.CR }) {
		lines++
		switch line[0] {
		case ' ':
			spaces++
		case '1', '0', '+':
			if len(line) == 1 || line[1] > '9' || line[1] == ' ' || line[1] == '*' {
				others++
			}
		case '-', ansi.SUB:
		default:
			return false
		}
	}
	return lines >= 3 && spaces > 0 && others > 0
}
