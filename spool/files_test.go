package spool

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

func TestFolderTakesFinishedPlainFilesOnly(t *testing.T) {
	t.Parallel()
	inbox, secret := t.TempDir(), filepath.Join(t.TempDir(), "secret")
	writeFile(t, secret, "not for printing")
	must(t, os.Symlink(secret, filepath.Join(inbox, "link")))
	must(t, os.Mkdir(filepath.Join(inbox, "folder"), 0o700))
	writeFile(t, filepath.Join(inbox, "empty"), "")
	left := []string{".hidden", "a.tmp", "b.PART", "c.txt~", "~$d.txt"}
	for _, name := range left {
		writeFile(t, filepath.Join(inbox, name), "unfinished")
	}
	writeFile(t, filepath.Join(inbox, "r\xe9sum\xe9\n\x1b[2J.lis"), "already there")

	r := start(t, PrinterConfig{Watch: []string{inbox}, Idle: brief})
	equal(t, "the name", r.awaitJobs(1)[0].Name, "résumé  [2J.lis")
	for i := range 2 { // the same name, size and content
		drop(t, inbox, "same", "twice")
		r.awaitJobs(i + 2)
		await(t, "the file to go", func() bool { return !exists(filepath.Join(inbox, "same")) })
	}
	must(t, os.Rename(filepath.Join(inbox, "a.tmp"), filepath.Join(inbox, "a")))
	r.finish("already there", "twice", "twice", "unfinished")

	files, err := os.ReadDir(inbox)
	must(t, err)
	equal(t, "files left", len(files), len(left)-1+3)
	equal(t, "warnings of the link", strings.Count(r.said.String(), "never followed"), 1)
}

func TestFolderWaitsForAFileThatIsBeingWritten(t *testing.T) {
	t.Parallel()
	inbox := t.TempDir()
	r := start(t, PrinterConfig{Watch: []string{inbox}, Idle: 1500 * time.Millisecond})
	var whole string
	for i := range 90 { // for longer than the idle time, in pauses far shorter
		line := fmt.Sprintf("line %d\n", i)
		whole += line
		appendFile(t, filepath.Join(inbox, "slow"), line)
		time.Sleep(20 * time.Millisecond)
	}
	r.finish(whole)
}

func TestFolderThatIsRemovedAndMadeAgain(t *testing.T) {
	t.Parallel()
	inbox := filepath.Join(t.TempDir(), "inbox")
	r := start(t, PrinterConfig{Watch: []string{inbox}, Idle: brief})
	must(t, os.Remove(inbox))
	r.awaitLog("cannot list the folder")
	must(t, os.Mkdir(inbox, 0o700))
	drop(t, inbox, "x", "back again")
	r.finish("back again")
}

func TestFollowThroughTruncationReplacementAndRestart(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "lpt.txt")
	config := PrinterConfig{Follow: []string{path}, Idle: brief}
	r := start(t, config)
	r.awaitLog("does not exist")
	var want []string
	then := func(text string, do func(testing.TB, string, string)) {
		t.Helper()
		do(t, path, text)
		want = append(want, text)
		r.awaitJobs(len(want))
	}
	restartAround := func(do func(testing.TB, string, string)) func(testing.TB, string, string) {
		return func(_ testing.TB, path, text string) {
			r.finish(want...)
			do(t, path, text)
			r = startIn(t, r.Data(), config)
		}
	}
	then("first\n", appendFile)
	then("second\n", appendFile)
	then("cut\n", writeFile)
	then("rewritten, and longer than before\n", writeFile)
	then("replaced\n", func(t testing.TB, path, text string) { drop(t, filepath.Dir(path), "lpt.txt", text) })
	then("added while we were away\n", restartAround(appendFile))
	then("rewritten while we were away, past our place in it\n", restartAround(writeFile))
	r.finish(want...)
}

func TestFollowSaysOnceThatItsFileHasGone(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "lpt.txt")
	writeFile(t, path, "before\n")
	r := start(t, PrinterConfig{Follow: []string{path}, Idle: brief})
	r.awaitJobs(1)
	must(t, os.Remove(path))
	r.awaitLog("does not exist")
	time.Sleep(10 * brief) // it is looked for a few times more
	equal(t, "warnings", strings.Count(r.said.String(), "does not exist"), 1)
	writeFile(t, path, "after\n")
	r.finish("before\n", "after\n")
}

func TestFollowWaitsForTheLastBlock(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "lpt.txt")
	writeFile(t, path, "an earlier job\f")
	r := start(t, PrinterConfig{Follow: []string{path}, Idle: brief})
	r.awaitJobs(1)
	block := strings.Repeat("fifteen letters\n", 256)
	appendFile(t, path, block)
	r.awaitBytes(15 + len(block))
	time.Sleep(10 * brief)
	appendFile(t, path, "the rest\f")
	equal(t, "ending", r.finish("an earlier job\f", block+"the rest\f")[1].EndedBy, archive.Silence)
}

func TestArchiveThatFailsKeepsJobsInTheJournal(t *testing.T) {
	t.Parallel()
	r := start(t, rawPort)
	spoil := func() {
		must(t, os.Rename(r.filer.Archive.Folder(), r.filer.Archive.Folder()+".away"))
		writeFile(t, r.filer.Archive.Folder(), "")
	}
	fix := func() {
		must(t, os.Remove(r.filer.Archive.Folder()))
		must(t, os.Rename(r.filer.Archive.Folder()+".away", r.filer.Archive.Folder()))
	}
	spoil()
	r.print("fixed in time")
	await(t, "the trouble to show", func() bool { return strings.Contains(r.printer.Status().Trouble, "archive") })
	must(t, os.Remove(r.filer.Archive.Folder()))
	r.awaitJobs(1)
	await(t, "the trouble to clear", func() bool { return r.printer.Status().Trouble == "" })
	must(t, os.Remove(r.filer.Archive.Folder()+".away"))

	spoil()
	r.print("fixed after a restart")
	if err := r.stop(); err == nil || !strings.Contains(err.Error(), "still holds") {
		t.Errorf("stopping gave %v", err)
	}
	fix()
	jobs := startIn(t, r.Data(), rawPort).finish("fixed in time", "fixed after a restart")
	equal(t, "cut off", jobs[1].CutOff, false)
}
