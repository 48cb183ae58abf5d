//go:build interop

package interop

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// pdp11 starts SIMH's PDP-11 with a program at 1000 and a text, ended by NUL, at 2000.
func pdp11(t *testing.T, dir, setUp, program, text string) *exec.Cmd {
	script := setUp + "\n"
	for i, word := range strings.Fields(program) {
		script += fmt.Sprintf("deposit %o %s\n", 0o1000+2*i, word)
	}
	for i := 0; i < len(text); i += 2 {
		script += fmt.Sprintf("deposit %o %o\n", 0o2000+i, int(text[i])|int((text + "\x00")[i+1])<<8)
	}
	ini := filepath.Join(scratch(t, "boot.ini", script+"run 1000\nquit\n"), "boot.ini")
	return background(t, dir, "simh", "pdp11", ini)
}

// Programs for the PDP-11 that print its text.
const (
	printOnDZ11 = "012737 017030 160102 " + // line 0: 9600 baud, 8 bits, receiver on
		"012737 000001 160104 " + // transmitter on
		"012737 000040 160100 " + // scan the lines
		"013701 160102 100375 " + // wait for a character,
		"120127 000021 001372 " + // which must be the printer's XON
		"012700 002000 " +
		"005737 160100 100375 " + // wait until the line is ready
		"112001 001403 110137 160106 000770 " + // send the next character, if there is one
		waitForEver
	printOnLP11 = "012700 002000 " +
		"105737 177514 100375 " + // wait until the printer is ready
		"112001 001403 110137 177516 000770 " + // send the next character, if there is one
		waitForEver

	waitForEver = "000001 000776"
	halt        = "000000"
)

func TestInteropSIMHPrinterFile(t *testing.T) {
	t.Parallel()
	s := startPrintService(t, "--follow", "lpt.txt", "--idle", "100ms")
	text := strings.Repeat("From an LP11, a block at a time\r\n", 150) + "\f"
	simulator := pdp11(t, s.dir, "attach lpt lpt.txt", printOnLP11, text)
	s.awaitJournal()
	time.Sleep(time.Second) // ten times --idle, with the rest in SIMH's buffer
	if written, _ := os.ReadFile(filepath.Join(s.dir, "lpt.txt")); len(written) >= len(text) {
		t.Fatal("this SIMH doesn't hold back the last block, so the test shows nothing")
	}
	_ = simulator.Process.Signal(os.Interrupt)
	s.finish("LP11", []byte(text))
}
