package serialport

import (
	"bytes"
	"fmt"
	"io/fs"
	"math/bits"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"

	"go.bug.st/serial"
	"pgregory.net/rapid"
)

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
		format := Format{DataBits: tt.dataBits, Parity: tt.parity, StopBits: 1}
		if got := frame(format.mode(), 0x11); got != tt.wire+"1" {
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
			data, damaged := u.decode(piece)
			for _, at := range damaged {
				gotDamaged = append(gotDamaged, len(got)+at)
			}
			got = append(got, data...)
		}
		if !bytes.Equal(got, want) || !slices.Equal(gotDamaged, wantDamaged) {
			t.Fatalf("got %q damaged at %v, want it at %v", got, gotDamaged, wantDamaged)
		}
	})
}

func TestPortsAreToldFromOtherTerminals(t *testing.T) {
	got, err := listTerminals(fstest.MapFS{
		"console/dev": {}, "tty1/dev": {}, "ptmx/dev": {}, "rfcomm0/dev": {},
		"ttyS0/device/uevent": {}, "ttyS0/type": {Data: []byte("4\n")},
		"ttyS1/device/uevent": {}, "ttyS1/type": {Data: []byte("0\n")},
		"ttyUSB0/device/uevent": {},
	})
	if want := []string{"/dev/rfcomm0", "/dev/ttyS0", "/dev/ttyUSB0"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestADevicePolicyIsNotBlamedOnTheGroup(t *testing.T) {
	for errno, want := range map[syscall.Errno]string{syscall.EPERM: "DeviceAllow=", syscall.EACCES: "dialout"} {
		got := explain(&fs.PathError{Op: "open", Path: "/dev/ttyUSB0", Err: errno}, Format{}).Error()
		if !strings.Contains(got, want) || strings.Contains(got, "DeviceAllow=") == strings.Contains(got, "dialout") {
			t.Errorf("%v gave %q, want %s alone", errno, got, want)
		}
	}
}
