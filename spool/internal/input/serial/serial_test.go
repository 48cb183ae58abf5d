package serial

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/bits"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/input/inputtest"
)

// wires stands for a port's modem lines and counters, which a pseudo-terminal lacks.
type wires struct {
	device
	levels         []string
	baud, overruns int
}

func (w *wires) set(line string, high bool) error {
	w.levels = append(w.levels, fmt.Sprint(line, " ", high))
	return nil
}

func (w *wires) SetDTR(high bool) error              { return w.set("DTR", high) }
func (w *wires) SetRTS(high bool) error              { return w.set("RTS", high) }
func (w *wires) Baud() int                           { return w.baud }
func (w *wires) Overruns() int                       { return w.overruns }
func (*wires) Receive([]byte) ([]byte, []int, error) { return []byte("x"), nil, nil }
func (*wires) Interrupt()                            {}
func (*wires) Close() error                          { return nil }

func TestARateThatThePortDidNotTakeIsLogged(t *testing.T) {
	for actual, want := range map[int]bool{0: false, 110: false, 112: false, 9600: true, 75: true} {
		var log strings.Builder
		port := &Port{device: &wires{baud: actual}, Status: inputtest.NewStatus(&log)}
		port.Baud = 110
		port.line()
		if got := strings.Contains(log.String(), fmt.Sprint("can't do 110 baud and runs at ", actual)); got != want {
			t.Errorf("at %d baud the log says %q", actual, log.String())
		}
	}
}

func TestLostCharactersAreLogged(t *testing.T) {
	var log strings.Builder
	w := &wires{overruns: 40} // from before the port was ours
	line := (&Port{device: w, Status: inputtest.NewStatus(&log)}).line()
	for _, step := range []struct{ overruns, warnings int }{{40, 0}, {43, 1}, {44, 1}} {
		w.overruns = step.overruns
		_, _ = line.Read(nil)
		if strings.Count(log.String(), "\n") != step.warnings || strings.Count(log.String(), "overruns=3\n") != step.warnings {
			t.Errorf("at %d overruns the log says %q", step.overruns, log.String())
		}
	}
}

func TestReadyBusyInBothPolarities(t *testing.T) {
	for want, port := range map[string]*Port{
		"[DTR true DTR false DTR true]":  {ReadyLine: "dtr", BusyHigh: true},
		"[DTR false DTR true DTR false]": {ReadyLine: "dtr"},
		"[RTS false RTS true RTS false]": {ReadyLine: "rts"},
	} {
		w := &wires{}
		ctx, cancel := context.WithCancel(context.Background())
		port.fake = w
		port.Status = inputtest.NewStatus(io.Discard)
		port.Printer = &inputtest.Printer{OnLine: func(line *input.Line) error {
			cancel()
			_ = line.SetReady(true)
			return line.SetReady(false)
		}}
		port.Run(ctx)
		if got := fmt.Sprint(w.levels); got != want { // busy when opened, then ready, then busy
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

const prose = "Directory DUA0:[SMITH]\r\n\r\nLOGIN.COM;3    2  14-MAR-1985 09:15\r\nTotal of 1 file, 2 blocks.\r\n\f"

// misheard is what an 8N1 receiver makes of prose that was sent at ratio times its rate.
func misheard(ratio float64) []byte {
	var wire string
	for _, c := range []byte(strings.Repeat(prose, 8)) {
		wire += fmt.Sprintf("0%08b1", bits.Reverse8(c))
	}
	var heard []byte
	for at := 0.0; int(at+10*ratio) < len(wire); {
		if wire[int(at)] == '1' {
			at = float64(int(at) + 1)
			continue
		}
		var c byte
		for bit := range 8 {
			c |= (wire[int(at+(1.5+float64(bit))*ratio)] - '0') << bit
		}
		heard, at = append(heard, c), at+9.5*ratio
	}
	return heard
}

func TestHints(t *testing.T) {
	withEighthBit := func(bit func(c byte) int) []byte {
		text := []byte(prose)
		for i, c := range text {
			text[i] |= byte(bit(c)&1) << 7
		}
		return text
	}
	for _, tt := range []struct {
		name  string
		chunk input.Chunk
		hint  string
	}{
		{"text", input.Chunk{Data: []byte(prose + strings.Repeat("\x00", 500))}, ""},
		{"the right rate", input.Chunk{Data: misheard(1)}, ""},
		{"Cyrillic in UTF-8", input.Chunk{Data: []byte(strings.Repeat("Счёт на оплату ", 9))}, ""},
		{"Latin-1", input.Chunk{Data: []byte(strings.Repeat("Gr\xfc\xdfe aus K\xf6ln, ch\xe8re amie\r\n", 9))}, ""},
		{"DOS boxes", input.Chunk{Data: []byte("\xc9" + strings.Repeat("\xcd", 78) + "\xbb")}, ""},
		{"a rule of DOS boxes", input.Chunk{Data: bytes.Repeat([]byte{0xC4}, 80)}, ""},
		{"graphics", input.Chunk{Data: []byte("\x1bPq" + strings.Repeat("!12~@?-", 20))}, ""},
		{"twice our rate", input.Chunk{Data: misheard(2)}, "--baud"},
		{"four times our rate", input.Chunk{Data: misheard(4)}, "--baud"},
		{"half our rate", input.Chunk{Data: misheard(0.5)}, "--baud"},
		{"a quarter of our rate", input.Chunk{Data: misheard(0.25)}, "--baud"},
		{"even", input.Chunk{Data: withEighthBit(bits.OnesCount8)}, "--parity even"},
		{"odd", input.Chunk{Data: withEighthBit(func(c byte) int { return bits.OnesCount8(c) + 1 })}, "--parity odd"},
		{"mark", input.Chunk{Data: withEighthBit(func(byte) int { return 1 })}, "--parity mark"},
		{"the other parity", input.Chunk{Data: []byte(prose), Damaged: make([]int, len(prose))}, "check --parity"},
	} {
		var log strings.Builder
		d := lineDiagnostics{log: inputtest.NewStatus(&log).Log, baud: 4800}
		d.examine(tt.chunk)
		d.examine(tt.chunk)
		if lines := strings.Count(log.String(), "\n"); !strings.Contains(log.String(), tt.hint) || lines != min(len(tt.hint), 1) {
			t.Errorf("%s: the log says %q, want %q", tt.name, log.String(), tt.hint)
		}
	}
}
