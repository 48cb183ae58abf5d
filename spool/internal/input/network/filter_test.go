package network

import (
	"errors"
	"io"
	"log/slog"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// As SIMH 3.8.1 and ser2net 4.3 send them.
const (
	simhGreeting  = "\n\r\nConnected to the PDP-11 simulator DZ device, line 0\r\n\n"
	simhFarewell  = "\r\nDisconnected from the PDP-11 simulator\r\n\n"
	ser2netBanner = "\r\nser2net port telnet,tcp,127.0.0.1,2000 device serialdev,/dev/ttyS0,9600n81,local [,9600N81,CLOCAL] (Debian GNU/Linux)\r\n\r\n"
	noDevice      = "Device open failure: Value or file not found\r\n"
	get           = "GET /metrics HTTP/1.1\r\nHost: printhost:9100\r\nAccept: */*\r\n\r\n"
)

// silence is a piece that stands for a pause longer than any wait.
const silence = "(silence)"

var errReset = errors.New("reset")

// scripted reads the pieces one at a time, then fails with end.
func scripted(pieces []string, end error) timedRead {
	pieces = slices.Clone(pieces)
	var waited time.Duration
	return func(p []byte, wait time.Duration) (int, error) {
		for len(pieces) > 0 && (pieces[0] == "" || pieces[0] == silence) {
			if pieces[0] == silence && wait > 0 && waited < holdLimit {
				waited += wait
				return 0, errSilence
			}
			pieces, waited = pieces[1:], 0
		}
		if len(pieces) == 0 {
			return 0, end
		}
		n := copy(p, pieces[0])
		pieces[0] = pieces[0][n:]
		return n, nil
	}
}

func dialFilter(log io.Writer) *filter {
	return &filter{log: slog.New(slog.NewTextHandler(log, nil)), greetings: true, only: complaints.match}
}

func readAll(f *filter, bufferSize int) (printed string, err error) {
	for buffer := make([]byte, bufferSize); err == nil; {
		chunk, readErr := f.next(buffer)
		printed, err = printed+string(chunk.Data), readErr
	}
	return printed, err
}

func cut(text string, size int) (pieces []string) {
	for piece := range slices.Chunk([]byte(text), size) {
		pieces = append(pieces, string(piece))
	}
	return pieces
}

func TestAFarEndsMessagesAreTakenOutHoweverCut(t *testing.T) {
	const same = "(what was sent)"
	for _, tt := range []struct{ sent, printed, dropped, logged string }{
		{simhGreeting + "job\r\n", "job\r\n", "", "Connected to the PDP-11"},
		{ser2netBanner + "job", "job", "", "ser2net port"},
		{simhFarewell, "", "", "Disconnected from the PDP-11"},
		{simhGreeting + "job\r\n" + simhFarewell, "job\r\n", "", "Disconnected"},
		{"job\r\r\nDisconnected from the MicroVAX 3900 simulator\r\n\r\n", "job\r", "", "MicroVAX 3900"},
		{"job" + simhFarewell + simhFarewell, "job" + simhFarewell, "", "Disconnected"},
		{noDevice, "", noDevice, ""},
		{"All connections busy\r\n", "", "All connections busy\r\n", ""},
		{"Port's device already in use\r\n", "", "Port's device already in use\r\n", ""},
		{"a" + simhFarewell + "b", same, "", ""},
		{"a" + simhFarewell + "\r\n", same, "", ""},
		{"a" + strings.TrimSuffix(simhFarewell, "\n"), same, "", ""},
		{"a" + simhGreeting, same, "", ""},
		{"\n\r\nConnected to the mains\r\n\njob", same, "", ""},
		{"\n\r\nConnected to the " + strings.Repeat("x", 500) + " simulator\r\n\n", same, "", ""},
		{noDevice + "is what the log said\r\n", same, "", ""},
		{"log:\r\n" + noDevice, same, "", ""},
		{"All connections", same, "", ""},
	} {
		if tt.printed == same {
			tt.printed = tt.sent
		}
		for size := 1; size <= len(tt.sent); size++ {
			var log strings.Builder
			f := dialFilter(&log)
			f.read = scripted(cut(tt.sent, size), io.EOF)
			printed, _ := readAll(f, 4096)
			if printed != tt.printed || string(f.dropped) != tt.dropped ||
				!strings.Contains(log.String(), tt.logged) || tt.logged == "" && log.Len() > 0 {
				t.Fatalf("%q by %d: printed %q, dropped %q, logged %q", tt.sent, size, printed, f.dropped, log.String())
			}
		}
	}
}

func TestWhatIsHeldIsSettledByHowTheReadingEnds(t *testing.T) {
	for _, tt := range []struct {
		pieces       []string
		end, wantErr error
		printed      string
	}{
		{[]string{"job" + simhFarewell}, errReset, io.EOF, "job"},
		{[]string{"job\r\nDisc"}, errReset, errReset, "job\r\nDisc"},
		{[]string{"job" + simhFarewell}, os.ErrDeadlineExceeded, os.ErrDeadlineExceeded, "job" + simhFarewell},
		{[]string{noDevice, silence}, io.EOF, io.EOF, noDevice},
		{[]string{"job\r\n", silence, simhFarewell}, io.EOF, io.EOF, "job\r\n"},
	} {
		f := dialFilter(io.Discard)
		f.read = scripted(tt.pieces, tt.end)
		if printed, err := readAll(f, 4096); printed != tt.printed || !errors.Is(err, tt.wantErr) {
			t.Errorf("%q, then %v: printed %q, %v", tt.pieces, tt.end, printed, err)
		}
	}
}

func TestAStatusRequestIsNeverHeld(t *testing.T) {
	for _, message := range []string{simhGreeting, simhFarewell, noDevice, get} {
		for length := range len(message) {
			sent := message[:length] + "\x1b[n"
			f := dialFilter(io.Discard)
			if message == get {
				f.only = matchRequest
			}
			f.read = scripted([]string{sent}, io.EOF)
			if chunk, _ := f.next(make([]byte, 4096)); string(chunk.Data) != sent {
				t.Fatalf("the first read of %q gave %q", sent, chunk.Data)
			}
		}
	}
}

func TestOnlyAWholeBareRequestIsAnswered(t *testing.T) {
	for sent, isRequest := range map[string]bool{
		get:                       true,
		"HEAD / HTTP/1.0\r\n\r\n": true,
		"GET / HTTP/1.0\n\n":      true,
		"GET / HTTP/1.1\r\nContent-Length: 0\r\n\r\n":          true,
		"GET / HTTP/1.1\r\nContent-Length: 10\r\n\r\n":         false,
		"GET / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n": false,
		"POST / HTTP/1.1\r\nHost: a\r\n\r\n":                   false,
		"GET / HTTP/1.1\r\nHost: a\r\n":                        false,
		"GET / HTTP/1.1\r\nis how it starts\r\n\r\n":           false,
		"GET WELL SOON\r\n\r\n":                                false,
		get + "x":                                              false,
		get + "\r\n":                                           false,
		get + get:                                              false,
	} {
		for size := 1; size <= len(sent); size++ {
			answers, want := 0, 1
			f := &filter{only: matchRequest, answer: func([]byte) { answers++ }}
			f.read = scripted(append(cut(sent, size), silence), io.EOF)
			wantPrinted := ""
			if !isRequest {
				wantPrinted, want = sent, 0
			}
			if printed, _ := readAll(f, 4096); printed != wantPrinted || answers != want {
				t.Fatalf("%q by %d: printed %q, with %d answers", sent, size, printed, answers)
			}
		}
	}
}

// checkNothingElseIsLost allows a greeting to be missing from the start, and a
// complaint or a farewell from the end.
func checkNothingElseIsLost(t interface{ Fatalf(string, ...any) }, pieces []string, bufferSize int) {
	sent := strings.Join(slices.DeleteFunc(slices.Clone(pieces), func(p string) bool { return p == silence }), "")
	f := dialFilter(io.Discard)
	f.read = scripted(pieces, io.EOF)
	printed, _ := readAll(f, bufferSize)
	_, greeting := greetings.matchStart([]byte(sent))
	for _, rest := range []string{sent, sent[greeting:]} {
		missing, ok := strings.CutPrefix(rest, printed)
		if ok && (missing == "" || farewells.match([]byte(missing)) == wholeMatch ||
			printed == "" && complaints.match([]byte(missing)) == wholeMatch) {
			return
		}
	}
	t.Fatalf("%q became %q", pieces, printed)
}

func TestNothingElseIsLost(t *testing.T) {
	piece := rapid.SampledFrom([]string{
		silence, "\r", "\n", "job", simhGreeting, simhGreeting[:9], simhGreeting[9:], simhFarewell, simhFarewell[2:], simhFarewell[:30], noDevice,
	})
	rapid.Check(t, func(t *rapid.T) {
		checkNothingElseIsLost(t, rapid.SliceOfN(piece, 0, 6).Draw(t, "pieces"), rapid.IntRange(1, 99).Draw(t, "buffer"))
	})
}

func FuzzFilter(f *testing.F) {
	f.Add(simhGreeting+"job"+simhFarewell, uint8(3))
	f.Add(get, uint8(0))
	f.Fuzz(func(t *testing.T, sent string, size uint8) {
		pieces := cut(strings.ReplaceAll(sent, silence, ""), int(size)+1)
		checkNothingElseIsLost(t, pieces, 64)
		raw := &filter{only: matchRequest, read: scripted(pieces, io.EOF)}
		if printed, _ := readAll(raw, 64); printed+string(raw.dropped) != strings.Join(pieces, "") {
			t.Fatalf("a raw port printed %q", printed)
		}
	})
}
