package spool

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

// What a network peer sends that is no printout, and the order of what is.

const simhFarewell = "\r\nDisconnected from the PDP-11 simulator\r\n\n"

// turnAway answers a call with text, and hangs up.
func turnAway(answer func() host, text string) {
	h := answer()
	h.send(text)
	h.hangUp()
}

func TestAComplaintIsLoggedOnceAndNeverFiled(t *testing.T) {
	t.Parallel()
	address, answer := listen(t)
	r := start(t, PrinterConfig{Connect: []string{address}, Idle: never})
	for range 3 {
		turnAway(answer, "Device open failure: Value or file not found\r\n")
	}
	await(t, "the input to be down", func() bool { return strings.Contains(r.printer.Status().Inputs[0].Problem, "Device open failure") })
	h := answer()
	h.send("it works again")
	await(t, "the input to be up", func() bool { return r.printer.Status().Inputs[0].State == "connected" })
	h.hangUp()
	r.finish("it works again")
	equal(t, "mentions in the log", strings.Count(r.said.String(), "Device open failure"), 1)
}

func TestAnUnknownComplaintIsFiledOnce(t *testing.T) {
	t.Parallel()
	const busy, label = "Line 7 is engaged\r\n", "FRAGILE\r\n\f"
	address, answer := listen(t)
	r := start(t, PrinterConfig{Connect: []string{address}, Idle: never})
	for range 3 {
		turnAway(answer, busy)
	}
	await(t, "the input to be down", func() bool { return strings.Contains(r.printer.Status().Inputs[0].Problem, "Line 7 is engaged") })
	turnAway(answer, busy+label)
	turnAway(answer, busy+label)
	r.finish(busy, busy+label, busy+label)
}

func TestSIMHsFarewellIsLogged(t *testing.T) {
	t.Parallel()
	address, answer := listen(t)
	r := start(t, PrinterConfig{Connect: []string{"telnet://" + address}, Idle: never})
	turnAway(answer, "last job\r\n"+simhFarewell)
	r.awaitLog("Disconnected from the PDP-11 simulator")
	turnAway(answer, simhFarewell)

	h := answer()
	h.send("a manual says" + simhFarewell + poll + "\r\n")
	h.expect(xon + allWell)
	must(t, r.stop())
	r.finish("last job\r\n", "a manual says"+simhFarewell+poll+"\r\n")
}

func TestAHeldLineEndStaysWithItsJob(t *testing.T) {
	t.Parallel()
	address, answer := listen(t)
	r := start(t, PrinterConfig{Connect: []string{address}, Idle: brief})
	h := answer()
	h.send("first\r\n")
	r.awaitJobs(1)
	h.send("second\r\nDis")
	r.finish("first\r\n", "second\r\nDis")
}

func TestAnHTTPRequestIsToldOfTheConsole(t *testing.T) {
	t.Parallel()
	const request = "GET /metrics?key=secret HTTP/1.1\r\nHost: printhost\r\n\r\n"
	r := start(t, PrinterConfig{Listen: []string{anyPort}, LPD: []string{anyPort}, Idle: never})
	ask := func(kind archive.Input, want string) host {
		h := r.dial(kind)
		h.send(request)
		response, err := http.ReadResponse(bufio.NewReader(h.line), nil)
		must(t, err)
		defer response.Body.Close()
		if body, err := io.ReadAll(response.Body); err != nil || response.StatusCode < 400 || !strings.Contains(string(body), want) {
			t.Errorf("got %s: %q, %v", response.Status, body, err)
		}
		return h
	}
	ask(archive.TCP, "--web")
	r.SetConsole("http://127.0.0.1:8050/")
	ask(archive.LPD, "http://127.0.0.1:8050/")
	ask(archive.TCP, "http://127.0.0.1:8050/").send("and then some")
	r.awaitBytes(len(request + "and then some"))

	h := r.dial(archive.TCP)
	h.send("HEAD / HTTP/1.0\r\n\r\n")
	if reply := h.hangUp(); !strings.HasPrefix(reply, "HTTP/1.1 400") || !strings.HasSuffix(reply, "\r\n\r\n") {
		t.Errorf("HEAD got %q", reply)
	}
	must(t, r.stop())
	r.finish(request + "and then some")
	equal(t, "lines in the log", strings.Count(r.said.String(), `request="GET /metrics"`), 3)
}

func TestRawDataToTheLPDPortIsFiled(t *testing.T) {
	t.Parallel()
	r := start(t, PrinterConfig{LPD: []string{anyPort}, Idle: never})
	texts := []string{"a report\r\n", "\x02" + strings.Repeat("0123456789", 1000)}
	for _, text := range texts {
		must(t, sendRaw(r.address(archive.LPD), text))
	}
	r.finish(texts...)
	r.awaitLog("--listen")
}

func TestAnLPDFileWithoutItsClosingZeroIsAcknowledged(t *testing.T) {
	t.Parallel()
	r := start(t, PrinterConfig{LPD: []string{anyPort}})
	h := r.dial(archive.LPD)
	for _, message := range []string{"\x02lp\n", "\x034 dfA\n", "text", "\x00\x0210 cfA\n", "Jpay\nldfA\n\x00"} {
		h.send(message)
		h.expect("\x00")
	}
	equal(t, "what else the client hears", h.hangUp(), "")
	job := r.finish("text")[0]
	equal(t, "name", job.Name, "pay")
	equal(t, "cut off", job.CutOff, false)
}

func TestJobsAreListedAsTheyBeganToArrive(t *testing.T) {
	t.Parallel()
	for kind, wrap := range map[archive.Input]string{
		archive.TCP:    "%s",
		archive.Telnet: "\xff\xfb\x00%s",
		archive.LPD:    "\x02lp\n\x036 dfA\n%s\x00",
	} {
		r := start(t, PrinterConfig{Listen: []string{anyPort, "telnet://" + anyPort}, LPD: []string{anyPort}, Idle: never})
		early := r.dial(kind)
		var want []string
		var clients []host
		for i := range 30 {
			want, clients = append(want, fmt.Sprintf("job %02d", i)), append(clients, r.dial(kind))
			clients[i].send(fmt.Sprintf(wrap, want[i]))
			must(t, clients[i].line.(*net.TCPConn).CloseWrite())
		}
		for _, client := range clients {
			_, err := io.Copy(io.Discard, client.line)
			must(t, err)
		}
		early.send(fmt.Sprintf(wrap, "idlest"))
		early.hangUp()
		r.finish(append(want, "idlest")...)
	}
}
