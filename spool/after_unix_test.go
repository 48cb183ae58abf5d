//go:build unix

package spool

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

func (r *rig) awaitAfter(id string, holds func(archive.After) bool) (after archive.After) {
	r.t.Helper()
	await(r.t, "the after-job command", func() bool {
		job, err := r.filer.Archive.Get(id)
		if err == nil {
			after = *job.After
		}
		return err == nil && holds(after)
	})
	return after
}

func TestAfterJobCommandGetsPathsAndNamesAsText(t *testing.T) {
	t.Parallel()
	out := filepath.Join(t.TempDir(), "out")
	r := start(t, PrinterConfig{After: []string{"sh", "-c", `printf '%s\n' "$1" "$FANFOLD_PRN" "$FANFOLD_NAME" "$FANFOLD_PAGES" >"$0"`, out}})
	const name = "$(false); `false` {pdf} ../x"
	id, err := r.printer.Submit(archive.Source{Name: name}, strings.NewReader("text"))
	must(t, err)
	must(t, r.stop()) // which runs what is due
	got, err := os.ReadFile(out)
	must(t, err)
	paths := r.filer.Archive.Paths(id)
	equal(t, "what it got", string(got), paths.PDF+"\n"+paths.PRN+"\n"+name+"\n1\n")
	equal(t, "state", r.finish("text")[0].After.State, archive.AfterDone)
}

func TestAfterJobCommandIsRetriedAcrossARestart(t *testing.T) {
	t.Parallel()
	fixed := filepath.Join(t.TempDir(), "fixed")
	config := PrinterConfig{After: []string{"sh", "-c", `test -e "$0" || { echo no route to host >&2; exit 3; }`, fixed}}
	r := start(t, config)
	id, err := r.printer.Submit(archive.Source{}, strings.NewReader("text"))
	must(t, err)
	after := r.awaitAfter(id, func(a archive.After) bool { return a.Tries >= 2 })
	equal(t, "error", after.Error, "exit status 3: no route to host")
	equal(t, "state", after.State, archive.AfterPending)
	must(t, r.stop())

	writeFile(t, fixed, "")
	r = startIn(t, r.Data(), config)
	equal(t, "error once done", r.awaitAfter(id, func(a archive.After) bool { return a.State == archive.AfterDone }).Error, "")
	must(t, r.stop())
	equal(t, "still listed", exists(r.filer.AfterTaskPath(id)), false)
}

func TestAfterJobCommandHasATimeLimit(t *testing.T) {
	t.Parallel()
	r := start(t, PrinterConfig{After: []string{"sh", "-c", "sleep 600 & wait"}, AfterTimeout: 50 * time.Millisecond, AfterTries: 1})
	id, err := r.printer.Submit(archive.Source{}, strings.NewReader("text"))
	must(t, err)
	after := r.awaitAfter(id, func(a archive.After) bool { return a.State == archive.AfterFailed })
	equal(t, "the error names the flag", strings.Contains(after.Error, "--after-timeout"), true)
}
