package spool

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

func TestFollowAFileThatIsOverwrittenInPlace(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "lpt.txt")
	config := PrinterConfig{Follow: []string{path}, Idle: brief}
	want := []string{
		strings.Repeat("An old line.\r\n", 1750), strings.Repeat("The second run of SIMH.\r\n", 240),
		"More, at byte 6,000\r\n\f", "While we were stopped\r\n\f",
	}
	writeFile(t, path, want[0])
	r := start(t, config)
	r.awaitJobs(1)
	overwrite(t, path, 0, want[1])
	r.awaitJobs(2)
	overwrite(t, path, 6000, want[2])
	r.finish(want[:3]...)
	overwrite(t, path, 0, want[3])
	startIn(t, r.Data(), config).finish(want...)
}

func TestFollowAFormThatIsRewrittenWithAnotherNumber(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "lpt.txt")
	r := start(t, PrinterConfig{Follow: []string{path}, Idle: brief})
	var want []string
	for i := range 3 {
		half := strings.Repeat("The same on each form.\r\n", 45)
		want = append(want, fmt.Sprintf("%sNumber %26d\r\n%s\f", half, i, half))
		writeFile(t, path, want[i])
		r.awaitJobs(i + 1)
	}
	r.finish(want...)
}

func TestFollowedJobThatEndsOnAWholeBlockIsProbablyIncomplete(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "lpt.txt")
	block := strings.Repeat("fifteen letters\n", 256)
	writeFile(t, path, block)
	r := start(t, PrinterConfig{Follow: []string{path}, Idle: brief})
	r.awaitBytes(len(block))
	writeFile(t, path, "the next run\f")
	jobs := r.finish(block, "the next run\f")
	equal(t, "ending", jobs[0].EndedBy, archive.Stalled)
	equal(t, "cut off", jobs[0].CutOff, true)
	equal(t, "the warning says so", strings.Contains(jobs[0].Warnings[0].Message, "probably incomplete"), true)
	equal(t, "the next is cut off", jobs[1].CutOff, false)
}
