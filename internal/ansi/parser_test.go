package ansi

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// recorder writes events down, joining the pieces of text and data.
type recorder struct {
	Parser
	events []string
	spans  bool
}

func (r *recorder) add(event string) {
	if start, end := r.Span(); r.spans {
		event += fmt.Sprintf("@%d-%d", start, end)
	}
	r.events = append(r.events, event)
}

func (r *recorder) join(kind string, b []byte) {
	if n := len(r.events) - 1; n >= 0 && strings.HasPrefix(r.events[n], kind) {
		r.events[n] += string(b)
		return
	}
	r.events = append(r.events, kind+string(b))
}

func (r *recorder) Print(b []byte)      { r.join("text ", b) }
func (r *recorder) Put(b []byte)        { r.join("data ", b) }
func (r *recorder) Execute(c byte)      { r.add(ControlName(c)) }
func (r *recorder) Abandon(s *Sequence) { r.add("abandon " + s.String()) }
func (r *recorder) Unhook()             { r.add("unhook") }

func (r *recorder) Dispatch(s *Sequence) {
	r.add(s.String())
	if string(s.Name) == "i" {
		r.Pause()
	}
}

func (r *recorder) Hook(s *Sequence) StringRule {
	r.add("hook " + s.String())
	switch {
	case s.Final() == 'q':
		return KeepsSUB
	case s.Introducer == OSC:
		return EndsAtBEL
	}
	return EndsAtSUB
}

func (r *recorder) feed(data []byte) {
	for len(data) > 0 {
		data = data[r.Parse(r, data):]
	}
}

func TestSyntax(t *testing.T) {
	for input, want := range map[string]string{
		"ab\r\n\x7f":               "text ab|CR|LF|DEL",
		"\x1b(B\x1b[?7;25h":        "ESC (B|CSI ?7;25h",
		"\x1b[2\"z\x9b;5H":         "CSI 2\"z|CSI ;5H",
		"\x1bK\x8c":                "PLD|PLU",
		"\x1b[1\n2\x7fm":           "LF|CSI 12m",
		"\x1b[1\x18m":              "abandon CSI 1|CAN|text m",
		"\x1b[1\x1b[2m":            "abandon CSI 1|CSI 2m",
		"\x1b[1?2mx":               "abandon CSI 12m|text x",
		"\x1b[38:5mx":              "abandon CSI 385m|text x",
		"\x1b[1 2mx":               "abandon CSI 1 m|text x",
		"\x1b[99999999999999m":     "CSI 9999999m",
		"\x1b[\xb1\xed":            "CSI 1m",
		"\x1bP1q~\n\x1a-\x1b\\x":   "hook DCS 1q|data ~\n\x1a-|unhook|ST|text x",
		"\x1b_a\x1ab":              "hook APC|data a|unhook|SUB|text b",
		"\x90q~\x90q@\x9c":         "hook DCS q|data ~|unhook|hook DCS q|data @|unhook|ST",
		"\x1b]0;title\ax":          "hook OSC|data 0;title|unhook|BEL|text x",
		"\x1bP1:2qhidden\x1b\\":    "hook DCS|data hidden|unhook|ST",
		"\x1b$$$$$$$Bx":            "abandon ESC $$$$B|text x",
		"\x1b[" + semicolons + "m": "CSI " + semicolons[:MaxParams] + "m",
	} {
		var r recorder
		r.feed([]byte(input))
		if got := strings.Join(r.events, "|"); got != want {
			t.Errorf("%q gave %q, want %q", input, got, want)
		}
	}
}

const semicolons = ";;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;"

func TestNoC1KeepsLettersOutOfSequences(t *testing.T) {
	r := recorder{Parser: Parser{NoC1: true}}
	r.feed([]byte("\x90a\x1b[\x9bb"))
	if got, want := strings.Join(r.events, "|"), "text \x90a|abandon CSI|text \x9bb"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSpans(t *testing.T) {
	r := recorder{spans: true}
	r.feed([]byte("ab\x1b[4w\x1bPq~~\x1b\\"))
	want := "text ab|CSI 4w@2-6|hook DCS q@6-9|data ~~|unhook@6-11|ST@11-13"
	if got := strings.Join(r.events, "|"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPause(t *testing.T) {
	var r recorder
	if n := r.Parse(&r, []byte("a\x1b[5irest")); n != 5 {
		t.Errorf("took %d bytes, want 5", n)
	}
}

func checkChunking(t interface{ Fatalf(string, ...any) }, data []byte, size int, noC1 bool) {
	whole := recorder{Parser: Parser{NoC1: noC1}, spans: true}
	cut := whole
	whole.feed(data)
	for piece := range slices.Chunk(data, size) {
		cut.feed(piece)
	}
	if !slices.Equal(whole.events, cut.events) {
		t.Fatalf("whole: %q\ncut: %q", whole.events, cut.events)
	}
}

func TestChunkingChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		alphabet := []byte("\x1b\x1b[[P]\\q12;;? :mi\x18\x1a\a\n\x7f\x90\x9b\x9c\xe9")
		data := rapid.SliceOfN(rapid.SampledFrom(alphabet), 0, 80).Draw(t, "data")
		checkChunking(t, data, rapid.IntRange(1, 9).Draw(t, "size"), rapid.Bool().Draw(t, "noC1"))
	})
}

func TestASCIILengthStopsAtEveryOtherByte(t *testing.T) {
	for c := range 256 {
		for at := range 20 {
			data := []byte("~~~~    ~ ~ ~ ~ ~~~ ")
			data[at] = byte(c)
			want := at
			if c >= ' ' && c <= '~' {
				want = len(data)
			}
			if got := ASCIILength(data); got != want {
				t.Fatalf("%q: got %d, want %d", data, got, want)
			}
		}
	}
}

func FuzzParser(f *testing.F) {
	f.Add([]byte("a\x1b[1;2m\x1bP0;1q~\x1b\\\x9d\a"), uint8(1), false)
	f.Fuzz(func(t *testing.T, data []byte, size uint8, noC1 bool) {
		checkChunking(t, data, int(size)+1, noC1)
	})
}
