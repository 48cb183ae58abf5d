package sniff

import (
	"bytes"
	"strings"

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

	// Words counts the clashes that are [Unrelated].
	Words int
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
		case a == b || !isWordByte(a) || b == '_' || isStrikeOut(pass):
			count = &n.Overstrikes
		default:
			if n.Clashes++; Unrelated(pass, under) {
				n.Words++
			}
			return
		}
	}
	*count++
}

func isWordByte(c byte) bool { return isLetter(c) || c >= '0' && c <= '9' || c >= 0x80 }

// isStrikeOut reports whether a pass is one character, again and again.
func isStrikeOut(pass []byte) bool {
	pass = bytes.TrimSpace(pass)
	return len(pass) > 1 && len(bytes.Trim(pass, string(pass[:1])+" ")) == 0
}

// Unrelated reports whether a pass over a line would put words on top of other
// words. An overstrike, a mask or a picture made of letters doesn't.
func Unrelated(pass, under []byte) bool {
	clashes := 0
	for i := range min(len(pass), len(under)) {
		if pass[i] != under[i] && isWordByte(pass[i]) && isWordByte(under[i]) {
			clashes++
		}
	}
	return clashes > 0 && isWords(pass) && isWords(under)
}

// isWords reports whether text has several letters or digits, and few that repeat the one before.
func isWords(text []byte) bool {
	var all, repeats int
	for i, c := range text {
		if !isWordByte(c) {
			continue
		}
		if all++; i > 0 && text[i-1] == c && isLetter(c) {
			repeats++
		}
	}
	return all >= 2 && 3*repeats <= all
}

// HasVerticalFormat reports whether one of a PDP-10's codes for paper motion
// follows a carriage return, where the next line would otherwise be printed on the last.
func (t *Text) HasVerticalFormat() bool {
	for rest := t.printed; ; {
		line, after, found := bytes.Cut(rest, []byte{ansi.CR})
		if !found {
			return false
		}
		next := bytes.TrimLeft(after, "\x10\x11\x12\x13\x14")
		if len(next) < len(after) && len(next) > 0 && (next[0] >= ' ' || next[0] == '\t') && len(line) > 0 && line[len(line)-1] >= ' ' {
			return true
		}
		rest = after
	}
}

// EndsInLF reports whether the last thing in the text is a line feed.
func (t *Text) EndsInLF() bool {
	return bytes.HasSuffix(bytes.TrimRight(t.printed, "\f\x1a"), []byte{ansi.LF})
}

// HasSixels reports whether the text has a picture.
func (t *Text) HasSixels() bool { return t.sixels }

// Blank reports whether nothing in the text prints.
func (t *Text) Blank() bool { return len(bytes.TrimSpace(t.printed)) == 0 }

// ASA counts the lines that start as FORTRAN's carriage control has them.
type ASA struct {
	Lines, Spaces int

	// These count a 1 or a 0 that isn't the start of a number.
	Pages, Skips int

	joined  int // of those, the ones that a capital or an asterisk follows at once
	numbers int // the ones that are
	others  int // lines that start with no control
}

// ASA reads the first character of each line.
func (t *Text) ASA() (n ASA) {
	for line := range bytes.FieldsFuncSeq(t.printed, func(r rune) bool { return r == ansi.LF || r == ansi.CR }) {
		n.Lines++
		second := append(line[1:min(2, len(line)):min(2, len(line))], ' ')[0]
		switch c := line[0]; {
		case c == ' ':
			n.Spaces++
		case c == '+' || c == '-' || c == ansi.SUB:
		case c != '0' && c != '1':
			n.others++
		case second >= '0' && second <= '9' || strings.IndexByte(".,:;)\t", second) >= 0:
			n.numbers++
		default:
			if n.Skips += int('1' - c); c == '1' {
				n.Pages++
			}
			if second >= 'A' && second <= 'Z' || second == '*' {
				n.joined++
			}
		}
	}
	return n
}

// Possible reports whether the lines may have carriage control. A list of
// right-aligned numbers, a list of changes and an indented text don't.
func (n ASA) Possible() bool {
	marks := n.Pages + n.Skips
	return n.Lines >= 3 && 100*n.others <= n.Lines && marks > 0 && (n.Spaces > 0 || n.Skips > 0 && marks == n.Lines)
}

// Certain reports whether they can hardly be anything else.
func (n ASA) Certain() bool {
	marks := n.Pages + n.Skips
	fewPages := n.Pages <= 1 || 5*n.Pages <= n.Lines || n.joined >= n.Pages
	plenty := n.joined > 0 || marks >= 2 && n.Lines >= 6 && (3*n.Spaces >= n.Lines || marks >= 10 && n.Spaces > 0)
	return n.Possible() && fewPages && plenty && (n.numbers <= marks || n.joined >= 3)
}
