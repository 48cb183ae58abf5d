//go:build interop && linux

package terminal_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/rogpeppe/go-internal/diff"
	"golang.org/x/sys/unix"

	"github.com/fanfold-printer/fanfold/terminal"
	"github.com/fanfold-printer/fanfold/terminal/key"
)

var updateScreens = flag.Bool("update", false, "rewrite the files in testdata/vttest that differ")

// vttestPrompts match the end of what vttest sends before it waits, and give
// the keys to press then. The first is a menu's.
var vttestPrompts = []struct {
	*regexp.Regexp
	keys string
	done bool // the screen is finished
	raw  bool // vttest has yet to set the line raw, which throws away what was typed
}{
	{regexp.MustCompile(`Enter choice number \(0 - \d+\): $`), "", false, false},
	{regexp.MustCompile(`Push <RETURN>$`), "Enter", true, false},
	{regexp.MustCompile(`Push the RETURN key: $`), "Enter", false, false},
	{regexp.MustCompile(`repeat to quit\.\s+\x1b\[\d+;10H$`), "a b b", false, false},
	{regexp.MustCompile(`Repeat a key to quit\.`), `"`, false, true},
	{regexp.MustCompile(`Render: \x1bN"$`), "# #", true, false},
	{regexp.MustCompile(`SHIFT as well\)\.\s+$`), "Shift+F6", false, true},
	{regexp.MustCompile(`F 6 \x1b\[0?m`), "q", false, false},
}

// vttestComplaint matches its verdicts on a wrong report.
var vttestComplaint = regexp.MustCompile(`(?i)\bfailed\b|unknown response|bad format|-- *(bad|ignores)`)

// TestInteropVttest goes through vttest's menus as testdata/vttest.runs says, and
// compares the screens and printer output with the files in testdata/vttest.
// Each screen there states what it should look like. After -update, as for
// another release of vttest, check every changed screen against that statement.
func TestInteropVttest(t *testing.T) {
	runs, err := os.ReadFile("testdata/vttest.runs")
	if err != nil {
		t.Fatal(err)
	}
	// vttest mostly sleeps, so all the runs go at once, whatever -parallel says.
	var running sync.WaitGroup
	for line := range strings.Lines(string(runs)) {
		if f := strings.Fields(line); len(f) >= 3 && f[0][0] != '#' {
			running.Go(func() {
				t.Run(f[0]+"/"+f[1], func(t *testing.T) {
					seen := runVttest(t, lookup(t, f[0]), strings.Split(f[1], ","))
					if complaint := vttestComplaint.FindString(seen); complaint != "" {
						t.Errorf("vttest says %q", complaint)
					}
					compareScreens(t, "testdata/vttest/"+f[2], seen)
				})
			})
		}
	}
	running.Wait()
}

// compareScreens fails if seen differs from the file, and shows the difference.
func compareScreens(t *testing.T, path, seen string) {
	want, err := os.ReadFile(path)
	if err == nil && string(want) == seen {
		return
	}
	t.Errorf("the screens differ from those expected:\n%s", diff.Diff(path, want, "seen", []byte(seen)))
	if *updateScreens {
		if err := os.WriteFile(path, []byte(seen), 0o600); err != nil {
			t.Error(err)
		}
	}
}

// runVttest makes the choices at the menus, presses Return at every other
// prompt, and returns what was shown at those, and what was printed.
func runVttest(t *testing.T, model terminal.Model, choices []string) string {
	cmd := exec.Command("vttest", "-f", "testdata/vttest.font", "24x80.132")
	cmd.Env = []string{"TERM=" + model.Terminfo}
	line, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		t.Fatalf("this needs vttest: %v", err)
	}
	stop := func() { _ = cmd.Process.Kill() }
	defer func() { stop(); _ = cmd.Wait(); line.Close() }()
	defer time.AfterFunc(2*time.Minute, stop).Stop()

	var printed, seen bytes.Buffer
	term := terminal.New(model, terminal.Config{Host: line, Printer: &printed, Answerback: "fanfold"})
	var tail []byte
	for buffer := make([]byte, 4096); ; {
		n, err := line.Read(buffer)
		if err != nil {
			t.Fatalf("vttest ended or hung (%v) at:\n%s", err, term.Text())
		}
		if _, err := term.Write(buffer[:n]); err != nil {
			t.Fatal(err)
		}
		tail = append(tail[max(len(tail)-200, 0):], buffer[:n]...)
		for i, prompt := range vttestPrompts {
			switch {
			case !prompt.Match(tail):
				continue
			case i > 0:
				if prompt.done {
					seen.WriteString(screenText(term))
				}
				for prompt.raw && !isRaw(line) {
					time.Sleep(time.Millisecond)
				}
				press(t, term, strings.Fields(prompt.keys))
			case len(choices) == 0:
				for text := range strings.Lines(printed.String()) {
					fmt.Fprintf(&seen, "printed %q\n", text)
				}
				return seen.String()
			default:
				press(t, term, append(strings.Split(choices[0], ""), "Enter"))
				choices = choices[1:]
			}
			tail = nil
		}
	}
}

func isRaw(line *os.File) bool {
	settings, err := unix.IoctlGetTermios(int(line.Fd()), unix.TCGETS)
	return err != nil || settings.Lflag&(unix.ICANON|unix.ECHO) == 0
}

func press(t *testing.T, term *terminal.Terminal, names []string) {
	for _, name := range names {
		event, _ := key.Parse(name)
		if err := term.Press(event); err != nil {
			t.Fatal(err)
		}
	}
}

// screenText draws the screen as text. Under a line with attributes it puts a hex
// digit for each cell: bold 1, underline 2, blink 4, reverse 8.
func screenText(term *terminal.Terminal) string {
	status := term.Status()
	var out strings.Builder
	fmt.Fprintf(&out, "== %d columns, reverse %v, cursor hidden %v\n", status.Cols, status.ReverseVideo, status.CursorHidden)
	for row, text := range strings.Split(strings.TrimRight(term.Text(), "\n"), "\n") {
		cells, size := term.Line(row)
		fmt.Fprintf(&out, "%c%s\n", "|WTB"[size], text)
		var marks []byte
		for _, c := range cells {
			marks = append(marks, " 123456789abcdef"[c.Attr&terminal.Bold|c.Attr&(terminal.Underline|terminal.Blink|terminal.Reverse)>>2])
		}
		if marks = bytes.TrimRight(marks, " "); len(marks) > 0 {
			fmt.Fprintf(&out, "^%s\n", marks)
		}
	}
	return out.String()
}
