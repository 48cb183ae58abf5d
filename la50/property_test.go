package la50

import (
	"bytes"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/checks/script"
	"github.com/fanfold-printer/fanfold/paper"
)

// fragments are what random streams are made of: commands, and pieces of them.
var fragments = strings.Fields(script.Expand(`a B _ word 12 0 1 2 4 ; ? ! $ - # " ~ @ q w z t m n c s r u v d e h l é Л ╔ <xE9> <xC3> <xCC><x81>
	<ESC> <ESC>[ <ESC>[ <ESC>Pq <ESC>\ <CSI> <DCS> <ST> <ESC>_ <ESC>K <ESC>L <ESC>N <ESC>( <ESC>- <ESC>~ <ESC>c <ESC>%G <ESC>H <ESC>J <ESC>M
	<BS> <SO> <SI> <CAN> <SUB> <NUL> <DEL> !900 #1;2;50;0;0 "9;1 <ESC>P;;99q {70*x} <ESC>[2t <ESC>[1;4m <ESC>[11h <ESC>[?7h <ESC>[?21<xA0>J`))

func genStream() *rapid.Generator[[]byte] {
	all := append([]string{" ", "\r", "\n", "\r\n", "\f", "\t", "\v"}, fragments...)
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(all), 0, 120), func(parts []string) []byte {
		return []byte(strings.Join(parts, ""))
	})
}

// configFor makes any number a set of switches, with limits that keep a case quick.
func configFor(n uint32) Config {
	pick := func(choices uint32) uint8 {
		v := n % choices
		n /= choices
		return uint8(v)
	}
	return Config{
		Model: Model(pick(2)), Margin: Margin(pick(3)), LineEnds: LineEnds(pick(4)), Aspect: Aspect(pick(2)),
		Carriage: Carriage(pick(4) / 3), DataBits: DataBits(pick(4) / 3), Nation: Nation(pick(11)),
		Encoding: []Encoding{AutoEncoding, DEC, DEC, UTF8, "cp437", UTF16LE}[pick(6)],
		Limits:   Limits{Pages: 300, Dots: 20e6, Picture: 5e6},
	}
}

type failer interface{ Fatalf(string, ...any) }

func checkPrinter(t failer, config Config, stream []byte, size int) {
	whole := printPieces(config, State{}, stream)
	cut := printPieces(config, State{}, slices.Collect(slices.Chunk(stream, size))...)
	if !reflect.DeepEqual(whole.sheets, cut.sheets) || !reflect.DeepEqual(whole.err, cut.err) {
		t.Fatalf("%q in %+v\nwhole: %v %q\ncut:   %v %q", stream, config, whole.err, whole.lines(), cut.err, cut.lines())
	}
	if whole.err == nil && !reflect.DeepEqual(whole, cut) {
		t.Fatalf("%q in %+v\nwhole: %+v\ncut:   %+v", stream, config, whole, cut)
	}
	for _, s := range whole.sheets {
		checkSheet(t, s)
		if s.End < 0 || s.End > int64(len(stream)) {
			t.Fatalf("a sheet ends at byte %d of %d", s.End, len(stream))
		}
	}
	data, err := json.Marshal(whole.state)
	var back State
	if err == nil {
		err = json.Unmarshal(data, &back)
	}
	if err != nil || !reflect.DeepEqual(back, whole.state) {
		t.Fatalf("%q left the state %s, which read back as %+v (%v)", stream, data, back, err)
	}
}

// checkSheet holds a sheet to the promises of package paper.
func checkSheet(t failer, s *paper.Sheet) {
	if min(s.Width, s.Height) <= 0 || max(s.Width, s.Height) > paper.MaxSide {
		t.Fatalf("a sheet of %d by %d", s.Width, s.Height)
	}
	for _, r := range s.Runs {
		right := r.X + paper.Length(utf8.RuneCountInString(r.Text))*r.Pitch
		if r.Text == "" || !utf8.ValidString(r.Text) || strings.ContainsFunc(r.Text, unicode.IsControl) ||
			r.X < paper.LeftMargin || right > s.Width || r.Y >= s.Height || (r.Y < 0) != r.Spill {
			t.Fatalf("%+v on a sheet of %d by %d", r, s.Width, s.Height)
		}
	}
	for _, m := range s.Images {
		if m.Y < 0 || m.X+m.Width() > s.Width || m.Y+m.Height() > s.Height ||
			len(m.Dots) != m.Rows*m.Columns || int(slices.Max(m.Dots)) > len(m.Inks) {
			t.Fatalf("%d by %d dots at %d, %d on a sheet of %d by %d", m.Columns, m.Rows, m.X, m.Y, s.Width, s.Height)
		}
	}
}

func TestCuttingAStreamChangesNothing(t *testing.T) {
	for range 5 {
		rapid.Check(t, func(t *rapid.T) {
			checkPrinter(t, configFor(rapid.Uint32().Draw(t, "config")), genStream().Draw(t, "stream"), rapid.IntRange(1, 12).Draw(t, "size"))
		})
	}
}

func FuzzPrinter(f *testing.F) {
	for i, s := range readScripts(f) {
		f.Add(s.stream, uint32(s.config.Model), uint8(i))
	}
	f.Fuzz(func(t *testing.T, stream []byte, config uint32, size uint8) {
		checkPrinter(t, configFor(config), stream, int(size%16)+1)
	})
}

func FuzzDetect(f *testing.F) {
	for _, s := range readScripts(f) {
		f.Add(s.stream)
	}
	f.Fuzz(func(t *testing.T, stream []byte) {
		d, err := Detect(bytes.NewReader(stream), Config{}, State{})
		if err != nil || d.Config.Encoding == AutoEncoding || d.Config.LineEnds == AutoLineEnds {
			t.Fatalf("left open: %+v, %v", d.Config, err)
		}
	})
}

func FuzzState(f *testing.F) {
	state, _ := json.Marshal(printPieces(Config{}, State{}, []byte("\x1b[4w\x1b[5u\x1b[2;9r\x1bPq#1;2;9;9;9~!2")).state)
	f.Add(state)
	f.Fuzz(func(t *testing.T, data []byte) {
		var state State
		if json.Unmarshal(data, &state) == nil {
			for _, s := range printPieces(configFor(0), state, []byte("~-~\x1b\\a\tb\vc\fd")).sheets {
				checkSheet(t, s)
			}
		}
	})
}

// Whatever commands surround them, Auto prints every letter that it is sent.
func TestAutoDropsNoCharacter(t *testing.T) {
	commands := strings.Split(script.Expand("<CR>|<LF>|<FF>|<VT>|<HT>|<ESC>K|<ESC>L|<ESC>M|<ESC>c|<ESC>[5w|<ESC>[3z|<ESC>[1t|<ESC>[0t|"+
		"<ESC>[9;12s|<ESC>[?7l|<ESC>[?7h|<ESC>[2;3r|<ESC>[1990`|<ESC>[9d|<ESC>[3g|<ESC>Pq--<ESC>\\|{90* }"), "|")
	rapid.Check(t, func(t *rapid.T) {
		var stream strings.Builder
		sent := rapid.SliceOfN(rapid.SampledFrom(commands), 1, 60).Draw(t, "commands")
		for i, command := range sent {
			stream.WriteString(command + string('一'+rune(i)))
		}
		var printed strings.Builder
		for _, s := range printPieces(Config{}, State{}, []byte(stream.String())).sheets {
			for _, r := range s.Runs {
				if !r.Spill {
					printed.WriteString(r.Text)
				}
			}
		}
		for i := range sent {
			if n := strings.Count(printed.String(), string('一'+rune(i))); n != 1 {
				t.Fatalf("character %d of %q printed %d times", i, stream.String(), n)
			}
		}
	})
}

func TestNoDriftAfter50000Pages(t *testing.T) {
	var last *paper.Sheet
	p := New(paper.SinkFunc(func(s *paper.Sheet) error { last = s; return nil }), Config{Model: LA50})
	// 1/8 + 1/3 + 1/12 inch down and 4 columns of 16.5 across, on a page of 7/8 inch.
	_, _ = p.Write([]byte("\x1b[2z\x1b[7t\x1b[4w"))
	_, _ = p.Write(bytes.Repeat([]byte("\x1b[2z\n\x1b[5z\n\x1bPq-\x1b\\\r    x\n"), 50_000))
	if err := p.Close(); err != nil || p.Pages() != 50_000 {
		t.Fatalf("%d pages, %v", p.Pages(), err)
	}
	if got, want := script.DescribeRun(1, last.Runs[0]), `text 1 8/33 13/24 "x" 16.5cpi`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
