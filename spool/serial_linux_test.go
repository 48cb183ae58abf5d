package spool

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

// plugIn makes a pseudo-terminal appear at device, and returns the host's end of it.
func plugIn(t testing.TB, device string) host {
	t.Helper()
	master, slave, err := pty.Open()
	must(t, err)
	defer master.Close()
	// A copy that doesn't block, so that it takes deadlines.
	syscall.ForkLock.RLock()
	fd, err := syscall.Dup(int(master.Fd()))
	syscall.CloseOnExec(fd)
	syscall.ForkLock.RUnlock()
	must(t, err)
	must(t, syscall.SetNonblock(fd, true))
	end := os.NewFile(uintptr(fd), "host")
	t.Cleanup(func() {
		end.Close()
		slave.Close()
	})
	_ = os.Remove(device)
	must(t, os.Symlink(slave.Name(), device))
	return host{t, end}
}

func startSerial(t *testing.T, config PrinterConfig) (*rig, host) {
	t.Helper()
	config.Serial = []string{filepath.Join(t.TempDir(), "tty")}
	h := plugIn(t, config.Serial[0])
	r := start(t, config)
	h.expect(xon)
	return r, h
}

func TestSerialLineCarriesEveryByteAndAnswers(t *testing.T) {
	t.Parallel()
	r, h := startSerial(t, PrinterConfig{Idle: never, Baud: 12345, Settings: archive.Settings{Force: true}})
	var every []byte
	for b := range 256 {
		every = append(every, byte(b))
	}
	text := "all of them: " + string(every) + "\xff\x00\xff\xff\x1b[c"
	h.send(text)
	h.expect("\x1b[?17c")
	must(t, r.stop())
	h.expect(xoff) // so that the host waits for our return
	r.finish(text)
}

func TestOffLineStopsTheHostAndLosesNothingOfOneThatGoesOn(t *testing.T) {
	t.Parallel()
	r, h := startSerial(t, PrinterConfig{Idle: brief})
	r.printer.Press(la50.ReadyButton)
	h.expect(xoff)

	text := strings.Repeat("a host that ignores XOFF\r\n", 200) + poll
	h.send(text)
	h.expect(xoff + "\x1b[3n\x1b[?24n") // the reminder, and an answer with the buffer full
	time.Sleep(5 * brief)               // silence, which mustn't count
	status := r.printer.Status()
	equal(t, "the READY lamp", status.ReadyLamp, false)
	equal(t, "the buffer", status.Buffered, la50.BufferSize)
	equal(t, "jobs while off-line", status.Counters.Printed, 0)

	r.printer.Press(la50.ReadyButton)
	h.expect(xon)
	equal(t, "lines printed", strings.Count(r.text(r.finish(text)[0]), "XOFF"), 200)
}

func TestFaultsAreReportedUnasked(t *testing.T) {
	t.Parallel()
	r, h := startSerial(t, PrinterConfig{})
	h.send("\x1b[?3n")
	h.expect(allWell)
	for fault, code := range map[la50.Fault]string{la50.HardwareFailure: "21", la50.Deselected: "24", la50.CoverOpen: "26", la50.PaperEmpty: "27"} {
		r.printer.SetFault(fault, true)
		h.expect("\x1b[3n\x1b[?" + code + "n" + xoff)
		r.printer.SetFault(fault, false)
		h.expect(allWell + xon)
	}
	r.finish()
}

func TestOverflowIsOnThePageAndNotInTheBytes(t *testing.T) {
	t.Parallel()
	r, h := startSerial(t, PrinterConfig{Idle: never, Overflow: true, Settings: archive.Settings{Margin: la50.Wrap}})
	r.printer.Press(la50.ReadyButton)
	h.expect(xoff)
	text := strings.Repeat("k", la50.BufferSize) + "lost\x00 words" + poll
	h.send(text)
	h.expect(xoff + "\x1b[3n\x1b[?23;24n")
	r.printer.Press(la50.ReadyButton)
	h.expect(xon)
	h.send("and on" + poll)
	h.expect(allWell)
	must(t, r.stop())
	job := r.finish(text + "and on" + poll)[0]
	equal(t, "the page", strings.ReplaceAll(r.text(job), "\n", "")[la50.BufferSize-3:], "kkk⸮and on")
	equal(t, "the warning", job.Warnings[0].Kind, "overflow")
}

func TestRealSpeedStopsAndStartsTheHost(t *testing.T) {
	t.Parallel()
	r, h := startSerial(t, PrinterConfig{Idle: brief, Speed: "real"})
	text := strings.Repeat("0123456789abcdefgh\r\n", 102)
	h.send(text)                // 2,040 characters leave 7 places free
	h.expect(xoff + xoff + xon) // the second is for the 64 that came after the first
	if free := la50.BufferSize - r.printer.Status().Buffered; free > 2000 {
		t.Errorf("the buffer was emptied at once: %d places are free", free)
	}
	equal(t, "jobs while the buffer drains", r.printer.Status().Counters.Printed, 0)
	must(t, r.stop())
	r.finish(text)
}

func TestAdapterComesAndGoes(t *testing.T) {
	t.Parallel()
	device := filepath.Join(t.TempDir(), "ttyUSB0")
	r := start(t, PrinterConfig{Serial: []string{device}, Idle: never})
	r.awaitLog("no such device")
	h := plugIn(t, device)
	h.expect(xon)
	h.send(condensed + "before" + poll)
	h.expect(allWell)
	must(t, os.Remove(device))
	must(t, h.line.Close())
	equal(t, "the ending", r.awaitJobs(1)[0].EndedBy, archive.Broken)

	h = plugIn(t, device)
	h.expect(xon)
	h.send("after" + poll)
	h.expect(allWell)
	must(t, r.stop())
	equal(t, "the pitch after", r.sheets(r.finish(condensed+"before"+poll, "after"+poll)[1])[0].Runs[0].Pitch, 4800)
}

func TestWrongDevicesAreRefusedAtOnce(t *testing.T) {
	t.Parallel()
	device := filepath.Join(t.TempDir(), "tty")
	plugIn(t, device)
	plain := filepath.Join(t.TempDir(), "plain")
	writeFile(t, plain, "")
	for want, config := range map[string]PrinterConfig{
		"fanfold ports":       {Serial: []string{plain}},
		"use --flow xon-xoff": {Serial: []string{device}, Flow: "ready-busy"},
	} {
		if _, err := New(Config{Data: t.TempDir(), Printers: []PrinterConfig{config}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestUnattendedTerminalAnswersAndFilesItsPrintouts(t *testing.T) {
	t.Parallel()
	r, h := startSerial(t, PrinterConfig{Idle: brief, Terminal: "vt102"})
	h.send("\x1b[2J\x1b[5;9Hon the screen\x1b[c\x1b[?15n")
	h.expect("\x1b[?6c\x1b[?10n")
	h.send("\x1b[5ithe report\r\n\x1b[4imore screen")
	equal(t, "the terminal", r.finish("the report\r\n")[0].Source.Terminal, "vt102")
}

func TestJournalThatFailsStopsTheHostsAndRecovers(t *testing.T) {
	t.Parallel()
	inbox := t.TempDir()
	r, h := startSerial(t, PrinterConfig{Idle: brief, Listen: []string{anyPort}, LPD: []string{anyPort}, Watch: []string{inbox}})
	must(t, os.Remove(r.filer.Journal.Folder))
	writeFile(t, r.filer.Journal.Folder, "") // not even root can write in a file

	h.send("by serial line, ")
	h.expect(xoff)
	h.send("overshooting" + poll)
	h.expect("\x1b[3n\x1b[?27n")
	r.awaitLog("cannot write to the journal")
	equal(t, "the FAULT lamp", r.printer.Status().FaultLamp, true)

	lpd := r.dial(archive.LPD)
	lpd.send("\x02lp\n")
	lpd.expect("\x01")
	drop(t, inbox, "file", "by folder")
	acknowledged := make(chan error, 1)
	go func() { acknowledged <- sendRaw(r.address(archive.TCP), "by TCP") }()
	time.Sleep(10 * brief)
	equal(t, "acknowledgements", len(acknowledged), 0)
	equal(t, "the file is still there", exists(filepath.Join(inbox, "file")), true)

	must(t, os.Remove(r.filer.Journal.Folder))
	h.expect(xon)
	must(t, <-acknowledged)
	want := map[string]bool{"by serial line, overshooting" + poll: true, "by folder": true, "by TCP": true}
	for _, job := range r.awaitJobs(3) {
		equal(t, job.bytes, want[job.bytes], true)
	}
	r.awaitLog("can be written again")
}
