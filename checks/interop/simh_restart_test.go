//go:build interop

package interop

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// SIMH 3.8.1 opens its printer file without truncating it, and writes from byte 0.
func TestInteropSIMHRestartedBetweenJobs(t *testing.T) {
	t.Parallel()
	flags := []string{"--follow", "lpt.txt", "--idle", "100ms"}
	s := startPrintService(t, flags...)
	form := func(n int) string {
		half := strings.Repeat("The same on each LP11 form\r\n", 38)
		return fmt.Sprintf("%sNumber %d\r\n%s\f", half, n, half)
	}
	long := strings.Repeat("A long job from an LP11\r\n", 700) + "\f"
	var want [][]byte
	run := func(text string) {
		t.Helper()
		if err := pdp11(t, s.dir, "attach lpt lpt.txt", strings.Replace(printOnLP11, waitForEver, halt, 1), text).Wait(); err != nil {
			t.Fatal(err)
		}
		want = append(want, []byte(text))
	}
	for _, text := range []string{long, long[:5000] + "The LP11 job ends sooner\r\n\f", form(1), form(2), form(2)} {
		run(text)
		until(t, "the job", func() bool {
			filed, _ := filepath.Glob(filepath.Join(s.dir, "fanfold-data/archive/*/*/*/*.json"))
			return len(filed) >= len(want)
		})
	}
	s.stop("LP11", want...)

	run("From an LP11 while fanfold is stopped\r\n\f")
	if info, err := os.Stat(filepath.Join(s.dir, "lpt.txt")); err != nil || info.Size() != int64(len(long)) {
		t.Fatal("this SIMH doesn't overwrite its file in place, so the test shows nothing")
	}
	s.cmd = background(t, s.dir, "log", fanfold, append([]string{"serve", "--web", "off"}, flags...)...)
	s.finish("LP11", want...)
}
