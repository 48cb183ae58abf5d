package spool

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

func (v *victim) awaitLog(t *testing.T, text string) {
	t.Helper()
	await(t, "the log to say "+text, func() bool { return strings.Contains(v.said.String(), text) })
}

// obeyModes makes permissions hold for the processes that this test starts,
// even as root. It changes one thread, which ends with the test.
func obeyModes(t *testing.T) {
	if os.Geteuid() != 0 {
		return
	}
	runtime.LockOSThread()
	header, sets := unix.CapUserHeader{Version: unix.LINUX_CAPABILITY_VERSION_3}, [2]unix.CapUserData{}
	must(t, unix.Capget(&header, &sets[0]))
	sets[0].Inheritable = 0
	must(t, unix.Capset(&header, &sets[0]))
	for _, capability := range []uintptr{unix.CAP_DAC_OVERRIDE, unix.CAP_DAC_READ_SEARCH} {
		must(t, unix.Prctl(unix.PR_CAPBSET_DROP, capability, 0, 0, 0))
	}
}

func chmodFolders(t *testing.T, top string, mode fs.FileMode) {
	must(t, filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			err = os.Chmod(path, mode)
		}
		return err
	}))
}

func TestADataFolderThatTurnsReadOnly(t *testing.T) {
	t.Parallel()
	obeyModes(t)
	dir := t.TempDir()
	data, inbox := filepath.Join(dir, "data"), filepath.Join(dir, "inbox")
	v := startVictim(t, dir)
	conn, err := net.Dial("tcp", v.raw)
	must(t, err)
	defer conn.Close()
	early := host{t, conn}
	early.send("begun before, " + poll)
	early.expect(allWell)

	chmodFolders(t, data, 0o500)
	t.Cleanup(func() { chmodFolders(t, data, 0o700) })
	early.send("ended after")
	early.hangUp() // its files were open already
	v.awaitLog(t, "cannot write to the archive")

	acknowledged := make(chan error, 1)
	go func() { acknowledged <- sendRaw(v.raw, "by TCP") }()
	v.awaitLog(t, "cannot write to the journal")
	drop(t, inbox, "file", "by folder")
	if err := sendLPD(v.lpd, "refused", false); !errors.Is(err, errRefused) {
		t.Errorf("LPD gave %v", err)
	}
	equal(t, "acknowledgements", len(acknowledged), 0)

	chmodFolders(t, data, 0o700)
	must(t, <-acknowledged)
	await(t, "the file to go", func() bool { return !exists(filepath.Join(inbox, "file")) })
	must(t, errors.Join(v.stdin.Close(), v.Wait()))
	var got []string
	for _, job := range readArchive(t, data) {
		equal(t, "cut off", job.CutOff, false)
		got = append(got, job.bytes)
	}
	slices.Sort(got)
	equal(t, "the jobs", strings.Join(got, "|"), "begun before, "+poll+"ended after|by TCP|by folder")
}

// Some systems keep /home so.
func TestADataFolderInsideOneThatCannotBeListed(t *testing.T) {
	t.Parallel()
	obeyModes(t)
	dir := t.TempDir()
	must(t, os.Chmod(dir, 0o300))
	t.Cleanup(func() { must(t, os.Chmod(dir, 0o700)) })
	v := startVictim(t, dir)
	must(t, errors.Join(sendRaw(v.raw, "text"), v.stdin.Close(), v.Wait()))
	equal(t, "jobs", len(readArchive(t, filepath.Join(dir, "data"))), 1)
}

func TestAStopThatLosesBytesIsAFailure(t *testing.T) {
	t.Parallel()
	r, h := startSerial(t, PrinterConfig{})
	must(t, os.Remove(r.filer.Journal.Folder))
	writeFile(t, r.filer.Journal.Folder, "")
	h.send("x")
	h.expect(xoff)
	if err := r.stop(); err == nil || !strings.Contains(err.Error(), "(bytes: 1)") {
		t.Errorf("stopping gave %v", err)
	}
}

// A limit on the size of files fails a write part of the way through, as a full disk does.
func TestADiskThatFillsInTheMiddleOfAJob(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	v := startVictim(t, dir)
	var roomy unix.Rlimit
	must(t, unix.Prlimit(v.Process.Pid, unix.RLIMIT_FSIZE, nil, &roomy))
	must(t, unix.Prlimit(v.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: 100_001, Max: roomy.Max}, nil))

	var text strings.Builder
	for i := range 20_000 {
		fmt.Fprintf(&text, "line %d\n", i)
	}
	acknowledged := make(chan error, 1)
	go func() { acknowledged <- sendRaw(v.raw, text.String()) }()
	v.awaitLog(t, "cannot write to the journal")
	if err := sendLPD(v.lpd, "refused", false); !errors.Is(err, errRefused) {
		t.Errorf("LPD gave %v", err)
	}
	equal(t, "acknowledgements", len(acknowledged), 0)

	must(t, unix.Prlimit(v.Process.Pid, unix.RLIMIT_FSIZE, &roomy, nil))
	must(t, <-acknowledged)
	must(t, errors.Join(v.stdin.Close(), v.Wait()))
	if jobs := readArchive(t, filepath.Join(dir, "data")); len(jobs) != 1 || jobs[0].bytes != text.String() || jobs[0].CutOff {
		t.Errorf("the archive has %d jobs, and not the one that was sent", len(jobs))
	}
}
