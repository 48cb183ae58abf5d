package serial

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"go.bug.st/serial"
	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/internal/serialport"
	"github.com/fanfold-printer/fanfold/spool/internal/intake"
	"github.com/fanfold-printer/fanfold/spool/internal/intake/intaketest"
)

// wires stands for a port's modem lines, which a pseudo-terminal lacks.
type wires []string

func (w *wires) SetDTR(high bool) error { *w = append(*w, fmt.Sprint("DTR ", high)); return nil }
func (w *wires) SetRTS(high bool) error { *w = append(*w, fmt.Sprint("RTS ", high)); return nil }

func TestReadyBusyInBothPolarities(t *testing.T) {
	for want, port := range map[string]*Port{
		"[DTR true DTR false DTR true]":  {ReadyLine: "dtr", BusyHigh: true},
		"[DTR false DTR true DTR false]": {ReadyLine: "dtr"},
		"[RTS false RTS true RTS false]": {ReadyLine: "rts"},
	} {
		var levels wires
		ctx, cancel := context.WithCancel(context.Background())
		port.open = func(string, *serial.Mode) (*device, error) {
			return &device{control: &levels, close: func() error { return nil }}, nil
		}
		port.Status = intaketest.NewStatus(io.Discard)
		port.Printer = &intaketest.Printer{OnLine: func(line *intake.Line) error {
			cancel()
			_ = line.SetReady(true)
			return line.SetReady(false)
		}}
		port.Run(ctx)
		if got := fmt.Sprint(levels); got != want { // busy when opened, then ready, then busy
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// frame is the bits that a port sends for c after the start bit, lowest first.
func frame(mode *serial.Mode, c byte) string {
	c &= 1<<mode.DataBits - 1
	wire := fmt.Sprintf("%08b", bits.Reverse8(c))[:mode.DataBits]
	switch ones := bits.OnesCount8(c); mode.Parity {
	case serial.EvenParity:
		wire += fmt.Sprint(ones % 2)
	case serial.OddParity:
		wire += fmt.Sprint(1 - ones%2)
	default:
	}
	if mode.StopBits == serial.TwoStopBits {
		wire += "1"
	}
	return wire + "1"
}

func TestTheSevenDataFormats(t *testing.T) {
	const xon = "1000100" // 0x11, lowest bit first
	for _, tt := range []struct {
		dataBits     int
		parity, wire string
	}{
		{7, "odd", xon + "1"}, {7, "even", xon + "0"}, {7, "mark", xon + "1"}, {7, "space", xon + "0"},
		{8, "odd", xon + "01"}, {8, "even", xon + "00"}, {8, "none", xon + "0"},
	} {
		port := Port{Format: serialport.Format{DataBits: tt.dataBits, Parity: tt.parity, StopBits: 1}}
		if got := frame(port.Mode(), 0x11); got != tt.wire+"1" {
			t.Errorf("%d bits, %s: XON is %s, want %s and a stop bit", tt.dataBits, tt.parity, got, tt.wire)
		}
	}
}

func TestMarksAreDecodedHoweverCut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.SliceOf(rapid.SampledFrom([]byte{0, 'a', 0xFF})).Draw(t, "characters")
		var marked, got []byte
		var wantDamaged, gotDamaged []int
		for i, c := range want {
			switch damaged := rapid.Bool().Draw(t, "damaged"); {
			case damaged && c != 0:
				wantDamaged = append(wantDamaged, i)
				fallthrough
			case damaged:
				marked = append(marked, 0xFF, 0)
			case c == 0xFF:
				marked = append(marked, 0xFF)
			}
			marked = append(marked, c)
		}
		var u unmarker
		for piece := range slices.Chunk(marked, rapid.IntRange(1, 5).Draw(t, "chunk")) {
			chunk := u.decode(piece)
			for _, at := range chunk.Damaged {
				gotDamaged = append(gotDamaged, len(got)+at)
			}
			got = append(got, chunk.Data...)
		}
		if !bytes.Equal(got, want) || !slices.Equal(gotDamaged, wantDamaged) {
			t.Fatalf("got %q damaged at %v, want it at %v", got, gotDamaged, wantDamaged)
		}
	})
}

const prose = "Directory DUA0:[SMITH]\r\n\r\nLOGIN.COM;3    2  14-MAR-1985 09:15\r\nTotal of 1 file, 2 blocks.\r\n\f"

// misheard is what an 8N1 receiver makes of prose that was sent at ratio times its rate.
func misheard(ratio float64) []byte {
	var wire string
	for _, c := range []byte(strings.Repeat(prose, 8)) {
		wire += "0" + frame(&serial.Mode{DataBits: 8}, c)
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
		chunk intake.Chunk
		hint  string
	}{
		{"text", intake.Chunk{Data: []byte(prose + strings.Repeat("\x00", 500))}, ""},
		{"the right rate", intake.Chunk{Data: misheard(1)}, ""},
		{"Cyrillic in UTF-8", intake.Chunk{Data: []byte(strings.Repeat("Счёт на оплату ", 9))}, ""},
		{"Latin-1", intake.Chunk{Data: []byte(strings.Repeat("Gr\xfc\xdfe aus K\xf6ln, ch\xe8re amie\r\n", 9))}, ""},
		{"DOS boxes", intake.Chunk{Data: []byte("\xc9" + strings.Repeat("\xcd", 78) + "\xbb")}, ""},
		{"a rule of DOS boxes", intake.Chunk{Data: bytes.Repeat([]byte{0xC4}, 80)}, ""},
		{"graphics", intake.Chunk{Data: []byte("\x1bPq" + strings.Repeat("!12~@?-", 20))}, ""},
		{"twice our rate", intake.Chunk{Data: misheard(2)}, "--baud"},
		{"four times our rate", intake.Chunk{Data: misheard(4)}, "--baud"},
		{"half our rate", intake.Chunk{Data: misheard(0.5)}, "--baud"},
		{"a quarter of our rate", intake.Chunk{Data: misheard(0.25)}, "--baud"},
		{"even", intake.Chunk{Data: withEighthBit(bits.OnesCount8)}, "--parity even"},
		{"odd", intake.Chunk{Data: withEighthBit(func(c byte) int { return bits.OnesCount8(c) + 1 })}, "--parity odd"},
		{"mark", intake.Chunk{Data: withEighthBit(func(byte) int { return 1 })}, "--parity mark"},
		{"the other parity", intake.Chunk{Data: []byte(prose), Damaged: make([]int, len(prose))}, "check --parity"},
	} {
		var log strings.Builder
		d := doctor{log: intaketest.NewStatus(&log).Log, baud: 4800}
		d.examine(tt.chunk)
		d.examine(tt.chunk)
		if lines := strings.Count(log.String(), "\n"); !strings.Contains(log.String(), tt.hint) || lines != min(len(tt.hint), 1) {
			t.Errorf("%s: the log says %q, want %q", tt.name, log.String(), tt.hint)
		}
	}
}
