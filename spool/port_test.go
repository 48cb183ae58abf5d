package spool

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/filing"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

func printOnPort(t *testing.T, data, text string) {
	t.Helper()
	port, err := OpenPort(PortConfig{Data: data})
	must(t, err)
	_, err = io.WriteString(port, text)
	must(t, errors.Join(err, port.Close()))
}

func TestPortFilesBesideARunningService(t *testing.T) {
	t.Parallel()
	r := start(t, rawPort)
	events, cancel := r.Subscribe()
	defer cancel()
	arriving := r.dial(archive.TCP)
	arriving.send("the service's own" + poll)
	arriving.expect(allWell)

	told := make(chan *archive.Record, 2)
	port, err := OpenPort(PortConfig{Data: r.Data(), Idle: never, Filed: func(job *archive.Record, paths archive.Paths) {
		equal(t, "the PDF exists", exists(paths.PDF), true)
		told <- job
	}})
	must(t, err)
	for _, burst := range []string{"one report ", "in bursts"} {
		_, err := io.WriteString(port, burst)
		must(t, err)
		must(t, r.findOrphans()) // a sweep leaves a living port's entry alone
	}
	must(t, port.EndJob())
	first := <-told
	_, err = io.WriteString(port, "another")
	must(t, errors.Join(err, port.Close()))
	equal(t, "jobs told of by Close", len(told), 1)
	if _, err := port.Write([]byte("late")); err == nil {
		t.Error("a closed port took a write")
	}

	for heard := false; !heard; {
		select {
		case e := <-events:
			heard = e.Kind == JobFiled && e.Job.ID == first.ID
		case <-time.After(deadline):
			t.Fatal("the service never heard of the port's job")
		}
	}
	arriving.hangUp()
	r.finish("the service's own"+poll, "one report in bursts", "another")
}

func TestJobsEndWhereTheyShouldWhileTheDiskFails(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	port, err := OpenPort(PortConfig{Data: data, Idle: never})
	must(t, err)
	folder := filepath.Join(data, filing.JournalFolder)
	must(t, os.Remove(folder))
	writeFile(t, folder, "")
	want := []string{"first", "second", "third"}
	for _, text := range want {
		for _, letter := range strings.Repeat(text, 100) { // more writes than the port's queue holds
			_, err = io.WriteString(port, string(letter))
			must(t, err)
		}
		must(t, port.EndJob())
	}
	await(t, "the failure", func() bool { return port.Trouble() != nil })
	must(t, os.Remove(folder))
	await(t, "the recovery", func() bool { return port.Trouble() == nil })
	must(t, port.Close())

	jobs := readArchive(t, data)
	equal(t, "jobs", len(jobs), len(want))
	for i, job := range jobs {
		equal(t, "a job", job.bytes, strings.Repeat(want[i], 100))
	}
}

func TestExpectKeepsAJobOpen(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	port, err := OpenPort(PortConfig{Data: data, Idle: 2 * time.Second})
	must(t, err)
	_, err = io.WriteString(port, "before, ")
	must(t, err)
	for range 220 {
		port.Expect()
		time.Sleep(10 * time.Millisecond)
	}
	_, err = io.WriteString(port, "and after")
	must(t, errors.Join(err, port.Close()))
	port.Expect()
	equal(t, "the job", readArchive(t, data)[0].bytes, "before, and after")
}

func TestAStalledSubscriberHoldsUpNothing(t *testing.T) {
	t.Parallel()
	r := start(t, rawPort)
	events, cancel := r.Subscribe()
	for range 2 * subscriberBacklog {
		r.hub.publish(Event{})
	}
	r.print("regardless")
	r.finish("regardless")
	cancel()
	var last Event
	for last = range events {
		continue
	}
	equal(t, "the last event", last.Kind, Missed)
}

func TestAnOrphanOfAnotherPrinterChangesNoPrinter(t *testing.T) {
	t.Parallel()
	s, err := assemble(Config{Data: t.TempDir(), Printers: []PrinterConfig{{}}})
	must(t, err)
	events, cancel := s.Subscribe()
	defer cancel()
	entry, err := s.filer.Journal.Create(journal.Header{Printer: string(archive.Terminal)})
	must(t, err)
	_, err = io.WriteString(entry, "its terminal was killed")
	must(t, err)
	entry.Close()

	stopWorkers := s.filer.StartWorkers(t.Context(), 1)
	must(t, s.findOrphans())
	s.filer.RecoverOrphans(t.Context())
	must(t, stopWorkers())
	equal(t, "the job's printer", readArchive(t, s.Data())[0].Printer, "term")

	time.Sleep(2 * changeInterval)
	for len(events) > 0 {
		if e := <-events; e.Kind == PrinterChanged && s.Printer(e.Printer) == nil {
			t.Errorf("an event for %q, which the service doesn't have", e.Printer)
		}
	}
}
