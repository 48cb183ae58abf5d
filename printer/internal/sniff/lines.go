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

	// Commands counts its control sequences and pictures.
	Commands int

	sixels, regis bool
}

// Parse splits the start of a stream, which must be free of parity and not in UTF-16.
func Parse(head []byte, c1 bool) *Text {
	t := &Text{raw: head, printed: make([]byte, 0, len(head))}
	parser := &ansi.Parser{NoC1: !c1}
	parser.Parse(textHandler{t, parser}, bytes.TrimPrefix(head, []byte("\xEF\xBB\xBF")))
	return t
}

// textHandler must find text wherever the printer will.
type textHandler struct {
	*Text
	parser *ansi.Parser
}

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
	if s.Introducer == ansi.CSI {
		h.Commands++
	}
	switch name := string(s.Name); {
	case s.Introducer == ansi.ESC:
		h.ShiftsGR = h.ShiftsGR || name == "~" || name == "|" || name == " L" || name == " M" || name[0] == '*' || name[0] == '.'
	case name == "d" || name == "e" || name == "?h" && s.Param(0, 0) == 40:
		h.printed = append(h.printed, ansi.LF) // this host moves the paper in its own way
	}
}

func (h textHandler) Hook(s *ansi.Sequence) ansi.StringRule {
	sixels := string(s.Name) == "q"
	h.sixels, h.regis = h.sixels || sixels, h.regis || string(s.Name) == "p"
	switch s.Introducer {
	case ansi.OSC:
		return ansi.EndsAtBEL
	case ansi.SOS: // which opens no string on a DEC printer
		h.parser.Reset()
		return ansi.EndsAtSUB
	}
	if h.moved(); sixels {
		h.Commands++
		return ansi.KeepsSUB
	}
	return ansi.EndsAtSUB
}

// Returns counts how the carriage comes back.
type Returns struct {
	Feeds int

	// Passes over a line that is already printed on: those that make it bold or
	// underline it, those that only fill its gaps, and those that clash with it.
	Overstrikes, Beside, Clashes int
}

// Returns counts the line feeds, and the carriage returns that have none.
func (t *Text) Returns() Returns {
	n := Returns{Feeds: bytes.Count(t.printed, []byte{ansi.LF})}
	isFeed := func(r rune) bool { return r == ansi.LF || r == ansi.FF || r == ansi.VT }
	for line := range bytes.FieldsFuncSeq(t.printed, isFeed) {
		var under []byte
		for pass := range bytes.SplitSeq(bytes.Trim(line, "\r"), []byte{ansi.CR}) {
			if under == nil {
				under = pass
			} else {
				n.addPass(pass, under)
			}
		}
	}
	return n
}

func (n *Returns) addPass(pass, under []byte) {
	count := &n.Beside
	for i := range min(len(pass), len(under)) {
		switch a, b := pass[i], under[i]; {
		case a == ' ' || b == ' ':
		case a == b || a == '_' || b == '_':
			count = &n.Overstrikes
		default:
			n.Clashes++
			return
		}
	}
	*count++
}

// EndsInLF reports whether the last thing in the text is a line feed.
func (t *Text) EndsInLF() bool {
	return bytes.HasSuffix(bytes.TrimRight(t.printed, "\f\x1a"), []byte{ansi.LF})
}

// Blank reports whether nothing in the text prints.
func (t *Text) Blank() bool { return len(bytes.TrimSpace(t.printed)) == 0 }

// LooksASA reports whether each line starts with FORTRAN's carriage control. A
// list of right-aligned numbers or an indented text doesn't count: some line
// must start with 1, 0 or + and go on with other than a digit.
func (t *Text) LooksASA() bool {
	lines, spaces, zeros, others := 0, 0, 0, 0
	for line := range bytes.FieldsFuncSeq(t.printed, func(r rune) bool { return r == ansi.LF || r == ansi.CR }) {
		lines++
		switch line[0] {
		case ' ':
			spaces++
		case '1', '0', '+':
			if len(line) == 1 || line[1] > '9' || line[1] == ' ' || line[1] == '*' {
				others++
				zeros += bytes.Count(line[:1], []byte("0"))
			}
		case '-', ansi.SUB:
		default:
			return false
		}
	}
	return lines >= 3 && others > 0 && (spaces > 0 || zeros > 0 && others == lines)
}
