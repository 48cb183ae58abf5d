//go:build interop

package interop

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Each of these is printed, or refused with the flag that raises its limit.
func TestInteropRunawayJobs(t *testing.T) {
	for name, c := range map[string]struct{ stream, model, flag string }{
		"endless picture":   {"\x1bPq" + strings.Repeat("!65535~", 300_000), "auto", "--max-dots"},
		"endless pages":     {strings.Repeat("X\f", 10_000_000), "auto", "--max-pages"},
		"endless overprint": {strings.Repeat("AB\r", 10_000_000), "la50", "--max-marks"},
		"endless sequence":  {"\x1b[" + strings.Repeat("1;", 10_000_000) + "m", "auto", "--max-sequence"},
		"declared size":     {"\x1bPq\"1;1;99999;99999~\x1b\\", "auto", ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			cmd := exec.Command(fanfold, "render", "--model", c.model, "job.prn")
			cmd.Dir = scratch(t, "job.prn", c.stream)
			out, err := cmd.CombinedOutput()
			left, _ := os.ReadDir(cmd.Dir)
			if c.flag == "" {
				mustRun(t, cmd.Dir, "qpdf", "--check", filepath.Join(cmd.Dir, "job.pdf"))
			} else if cmd.ProcessState.ExitCode() != 1 || !strings.Contains(string(out), c.flag) || len(left) != 1 {
				t.Errorf("%v, leaving %v: %s", err, left, out)
			}
		})
	}
}
