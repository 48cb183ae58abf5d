package la50

import (
	"bytes"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/checks/script"
	"github.com/fanfold-printer/fanfold/paper"
)

const xon, xoff = "\x11", "\x13"

// A bench is a Line with a host on it, and a clock.
type bench struct {
	*Line
	t      *testing.T
	host   bytes.Buffer
	sheets paper.Stack
	clock  time.Time
}

func newBench(t *testing.T, config LineConfig) *bench {
	b := &bench{t: t, clock: time.Unix(0, 0)}
	config.Host, config.XONXOFF = &b.host, config.Busy == nil
	b.Line = NewLine(New(&b.sheets, Config{}), config)
	return b
}

func (b *bench) send(text string) string {
	return string(b.Receive([]byte(script.Expand(text)), b.clock))
}

func (b *bench) wait(characters int) {
	b.clock = b.clock.Add(time.Duration(characters) * 10 * time.Millisecond)
	b.Tick(b.clock)
}

// hears checks all that the host has got since the last check.
func (b *bench) hears(want string) {
	b.t.Helper()
	if got := b.host.String(); got != script.Expand(want) {
		b.t.Fatalf("the host got %q, want %q", got, script.Expand(want))
	}
	b.host.Reset()
}

func (b *bench) printed() string {
	p := b.printer
	b.Load(New(nil, Config{}))
	if err := p.Close(); err != nil {
		b.t.Fatal(err)
	}
	var text strings.Builder
	for _, s := range b.sheets {
		for _, r := range s.Runs {
			text.WriteString(r.Text)
		}
	}
	return text.String()
}

// LA50 2.2.2.
func TestFlowControlThresholds(t *testing.T) {
	b := newBench(t, LineConfig{RealSpeed: true})
	b.hears(xon)
	b.send("{1919*x}{500*<NUL><DEL>}") // 128 places are free
	b.hears("")
	b.send("x")
	b.hears(xoff)
	b.send("{64*x}")
	b.hears("")
	b.send("x")
	b.hears(xoff)
	b.send("{10*x}") // 52 are free
	b.wait(172)
	b.hears("")
	b.wait(1)
	b.hears(xon)
}

func TestRealSpeedIs100CharactersASecond(t *testing.T) {
	b := newBench(t, LineConfig{RealSpeed: true})
	b.wait(500) // time spent idle isn't saved up
	b.send("{150*x}<ESC>[c")
	if next := b.Tick(b.clock); next.Sub(b.clock) != 10*time.Millisecond {
		t.Errorf("the next character is due in %v", next.Sub(b.clock))
	}
	b.wait(100)
	if got := b.Panel().Buffered; got != 53 {
		t.Errorf("%d characters wait after a second, want 53", got)
	}
	b.hears(xon) // DA is answered in its turn
	b.wait(53)
	b.hears("<ESC>[?17c")
	if next := b.Tick(b.clock); !next.IsZero() {
		t.Errorf("an empty buffer is due at %v", next)
	}
}

func TestFullSpeedNeverStopsTheHost(t *testing.T) {
	b := newBench(t, LineConfig{})
	b.send("{900*a line of text<LF>}<ESC>[c<ESC>[n<ESC>[c")
	b.hears(xon + "<ESC>[?17c<ESC>[0n<ESC>[?20n<ESC>[?17c")
}

// LA50 2.2.2 and 5.2.10.
func TestEachFaultStopsTheHostAndIsReported(t *testing.T) {
	for fault, code := range map[Fault]string{HardwareFailure: "21", Deselected: "24", CoverOpen: "26", PaperEmpty: "27"} {
		b := newBench(t, LineConfig{})
		b.SetFault(fault, true, b.clock)
		b.send("a<ESC>[n")
		b.hears(xon + xoff + "<ESC>[3n<ESC>[?" + code + "n")
		if p := b.Panel(); p.ReadyLamp || p.FaultLamp != (code == "21" || code == "27") || p.Buffered != 4 {
			t.Errorf("fault %s: %+v", code, p)
		}
		b.SetFault(fault, false, b.clock)
		b.hears(xon) // and the request, now printed, isn't answered again
	}
}

func TestUnsolicitedReports(t *testing.T) {
	b := newBench(t, LineConfig{Busy: func(bool) {}})
	b.send("<ESC>[?2n")
	b.hears("<ESC>[0n<ESC>[?20n")
	b.Press(ReadyButton, b.clock)
	b.Press(ReadyButton, b.clock)
	b.hears("<ESC>[3n<ESC>[0n")

	b.send("<ESC>[?3n")
	b.hears("<ESC>[0n<ESC>[?20n")
	b.SetFault(CoverOpen|PaperEmpty, true, b.clock)
	b.hears("<ESC>[3n<ESC>[?26;27n")
	b.SetFault(CoverOpen|PaperEmpty, false, b.clock)
	b.hears("<ESC>[0n<ESC>[?20n")

	b.send("<ESC>[?1n")
	b.Press(ReadyButton, b.clock)
	b.hears("")
}

func TestAnEventStandsUntilAnExtendedReport(t *testing.T) {
	b := newBench(t, LineConfig{})
	b.send("a")
	if got := b.ReceiveError(b.clock); string(got) != "\x1a" {
		t.Errorf("a parity error gave %q", got)
	}
	b.send("b<ESC>[n<ESC>[n")
	b.hears(xon + "<ESC>[3n<ESC>[?22n<ESC>[0n<ESC>[?20n")
	if got := b.printed(); got != "a⸮b" {
		t.Errorf("printed %q", got)
	}
}

func TestAHostThatIgnoresXOFFLosesNothing(t *testing.T) {
	b := newBench(t, LineConfig{})
	b.Press(ReadyButton, b.clock)
	b.send("{100*123456789012345678901234567890<LF>}<ESC>[n")
	b.hears(xon + xoff + xoff + "<ESC>[3n<ESC>[?24n")
	if got := len(b.printed()); got != 3000 {
		t.Errorf("printed %d characters of 3000", got)
	}
}

// LA50 2.2.1.
func TestOverflowLeavesOneSUB(t *testing.T) {
	b := newBench(t, LineConfig{RealSpeed: true, Overflow: true})
	if got, want := b.send("{2047*x}lost<ESC>[n"), script.Expand("{2047*x}<SUB>"); got != want {
		t.Errorf("kept %d bytes ending %q", len(got), got[len(got)-5:])
	}
	b.hears(xon + xoff + xoff + "<ESC>[3n<ESC>[?23n")
	b.wait(10)
	b.send("y")
	if got := b.printed(); !strings.HasSuffix(got, "xx⸮y") {
		t.Errorf("printed %q at the end", got[len(got)-9:])
	}
}

// LA50 2.2.3.
func TestReadyBusy(t *testing.T) {
	var levels []bool
	b := newBench(t, LineConfig{Busy: func(busy bool) { levels = append(levels, busy) }})
	b.Hold(true)
	b.Hold(false)
	b.hears("")
	if want := []bool{false, true, false}; !slices.Equal(levels, want) {
		t.Errorf("busy went %v, want %v", levels, want)
	}
}

func TestFeedButtons(t *testing.T) {
	b := newBench(t, LineConfig{RealSpeed: true})
	b.send("a")
	fed := string(b.Press(LineFeedButton, b.clock))
	b.send("b")
	fed += string(b.Press(FormFeedButton, b.clock))
	if got, want := script.Describe(b.sheets), []string{`text 1 0 0 "a"`, `text 1 0 1/6 "b"`}; fed != "\n\f" || !slices.Equal(got, want) {
		t.Errorf("fed %q and printed %q", fed, got)
	}
}

func TestTheLineChangesNoPage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		config, stream := configFor(rapid.Uint32().Draw(t, "config")), genStream().Draw(t, "stream")
		stream = slices.DeleteFunc(stream, func(c byte) bool { return c == 0 || c == 0x7F }) // the buffer drops these
		var sheets paper.Stack
		p, now := New(&sheets, config), time.Unix(0, 0)
		l := NewLine(p, LineConfig{RealSpeed: rapid.Bool().Draw(t, "real")})
		for piece := range slices.Chunk(stream, 7) {
			if now = now.Add(30 * time.Millisecond); rapid.Bool().Draw(t, "press") {
				l.Press(ReadyButton, now)
			}
			l.Receive(piece, now)
		}
		l.Load(New(nil, config))
		_ = p.Close() // a limit stops both alike
		if want := printPieces(config, State{}, stream).sheets; !reflect.DeepEqual(sheets, want) {
			t.Fatalf("got %q, want %q", script.Describe(sheets), script.Describe(want))
		}
	})
}
