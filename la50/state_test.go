package la50

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/checks/script"
	"github.com/fanfold-printer/fanfold/paper"
)

func TestStateCarriesToTheNextJob(t *testing.T) {
	for _, c := range []struct{ name, first, second, want string }{
		{"settings", "\x1b[4w\x1b[4m\x1b(K\x1b[6tabc\n\n", "[", `sheet 1 17/2 1|text 1 0 0 "Ä" 16.5cpi underline`},
		{"margins and tabs", "\x1b[3;9r\x1b[3;70s\x1b[3g\x1b[21u", "a\tb", `text 1 1/5 1/3 "a"|text 1 2 1/3 "b"`},
		{"no tabs", "\x1b[3g", "\tb", `text 1 1/10 0 "b"`},
		{"half a sequence", "\x1b[1;", "4ma", `text 1 0 0 "a" bold underline`},
		{"half a character", "\xC3", "\xA9", `text 1 0 0 "é"`},
		{"half a picture", "\x1bP9q#1;2;100;0;0??!1", "0@\x1b\\", `dots 1 1/36 0 72x72 ########## #ff0000`},
		{"an open string", "\x1b_never closed", "a", `text 1 0 0 "a"`},
	} {
		data, err := json.Marshal(printPieces(Config{}, State{}, []byte(c.first)).state)
		var state State
		if err = errors.Join(err, json.Unmarshal(data, &state)); err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(printPieces(Config{}, state, []byte(c.second)).lines(), "|"); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestStateLeavesTheNationToTheSwitches(t *testing.T) {
	if state := printPieces(Config{}, State{}, []byte("\x1b[1mbold\x1b[m\r\n")).state; !state.IsZero() {
		t.Errorf("a job that undid all it did left %+v", state)
	}
	state := printPieces(Config{}, State{}, []byte("\x1b[2w")).state
	got := printPieces(Config{Nation: Britain}, state, []byte("#")).lines()
	if want := []string{`text 1 0 0 "£" 12cpi`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestImpossibleStateIsRefused(t *testing.T) {
	var state State
	if err := json.Unmarshal([]byte(`{"pitch":0,"spacing":13200,"page_width":673200}`), &state); err == nil {
		t.Error("a pitch of 0 was accepted")
	}
}

func TestSheetsKnowWhereToCutTheStream(t *testing.T) {
	var ends []int64
	for _, s := range printPieces(Config{Margin: Wrap}, State{}, []byte(script.Expand("<ESC>[1tab<FF>cd<LF>{82*x}"))).sheets {
		ends = append(ends, s.End)
	}
	if want := []int64{7, 10, 90, 92}; !slices.Equal(ends, want) {
		t.Errorf("got %v, want %v", ends, want)
	}
}

func TestPreviewLeavesTheSheetInThePrinter(t *testing.T) {
	var sheets paper.Stack
	p := New(&sheets, Config{})
	_, _ = p.Write([]byte("ab\x1bPq@"))
	if got, want := script.Describe(paper.Stack{p.Preview()}), []string{`text 1 0 0 "ab"`, "dots 1 1/5 0 144x72 #"}; !slices.Equal(got, want) {
		t.Errorf("preview %q, want %q", got, want)
	}
	_, _ = p.Write([]byte("@\x1b\\c"))
	if err := p.Close(); err != nil {
		t.Fatal(err)
	}
	if got, want := script.Describe(sheets), []string{`text 1 0 0 "abc"`, "dots 1 1/5 0 144x72 ##"}; !slices.Equal(got, want) {
		t.Errorf("sheet %q, want %q", got, want)
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		limits     Limits
		fits, over string
		flag       string
	}{
		{Limits{Pages: 3}, "a<FF><FF>b{99*<FF>}", "a<FF><FF><FF>b", "--max-pages"},
		{Limits{Marks: 4}, "abcd<FF>abcd", "ab<LF>cde", "--max-marks"},
		{Limits{Dots: 60}, "<ESC>Pq!5~$!5~", "<ESC>Pq!5~$!6~", "--max-dots"},
		{Limits{Marks: 20}, "{2*<ESC>Pq~}", "{3*<ESC>Pq~}", "--max-marks"},
		{Limits{Dots: 720}, "<ESC>[4m<ESC>[10a", "<ESC>[4m<ESC>[10a<CR><ESC>[a", "--max-dots"},
		{Limits{Dots: 60}, "<ESC>Pq!9?~", "<ESC>Pq!10?~", "--max-dots"},
		{Limits{Picture: 60}, "<ESC>Pq!5~-~<ESC>\\<FF><ESC>Pq!10~", "<ESC>Pq!5~--~", "--max-picture"},
		{Limits{Sequence: 6}, "<ESC>[1;4m", "<ESC>[1;;4m", "--max-sequence"},
		{Limits{Sequence: 6}, "<ESC>[1;4;", "<ESC>[1;4;;", "--max-sequence"},
	} {
		config := Config{Limits: c.limits}
		if err := printPieces(config, State{}, []byte(script.Expand(c.fits))).err; err != nil {
			t.Errorf("%s: %v", c.fits, err)
		}
		r := printPieces(config, State{}, []byte(script.Expand(c.over)), []byte("\x18\x1b[c"))
		if over, ok := errors.AsType[*LimitError](r.err); !ok || over.Flag != c.flag {
			t.Errorf("%s: got %v, want the limit %s", c.over, r.err, c.flag)
		}
		if r.replies != "\x1b[?17c" {
			t.Errorf("%s: after the limit it answered %q", c.over, r.replies)
		}
	}
}

func TestEndlessOverprintingTakesNoRoom(t *testing.T) {
	got := printPieces(Config{Limits: Limits{Marks: 100_000}}, State{}, []byte(strings.Repeat("AB\r", 120_000))).lines()
	if want := []string{`text 1 0 0 "AB" bold`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSinkErrorEndsTheJob(t *testing.T) {
	full, calls := errors.New("full"), 0
	p := New(paper.SinkFunc(func(*paper.Sheet) error { calls++; return full }), Config{})
	if _, err := p.Write([]byte("a\fb\fc")); !errors.Is(err, full) || !errors.Is(p.Close(), full) || calls != 1 {
		t.Errorf("got %v after %d sheets", err, calls)
	}
}

func TestWarningNamesTheCauseAndTheMend(t *testing.T) {
	got := printPieces(Config{Model: LA50}, State{}, []byte(script.Expand("<LF>{83*x}"))).warnings[0].Message
	if want := "3 characters past column 80 were not printed (first at byte 81); use --margin wrap or --model auto"; got != want {
		t.Errorf("got %q", got)
	}
}
