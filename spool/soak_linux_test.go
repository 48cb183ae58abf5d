package spool

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

var soak = flag.Duration("soak", time.Second, "how long TestSoak keeps every input busy")

type footprint struct{ goroutines, files, heap int }

func measure() footprint {
	runtime.GC()
	runtime.GC() // the second empties the pools
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	files, _ := os.ReadDir("/proc/self/fd")
	return footprint{runtime.NumGoroutine(), len(files), int(memory.HeapAlloc)}
}

// TestSoak prints on every input at once. It isn't parallel, since it measures the whole process.
func TestSoak(t *testing.T) {
	dir := t.TempDir()
	inbox, lpt, device := filepath.Join(dir, "inbox"), filepath.Join(dir, "lpt"), filepath.Join(dir, "tty")
	serial := plugIn(t, device)
	address, answer := listen(t)
	r := startConfig(t, Config{Data: filepath.Join(dir, "data"), Printers: []PrinterConfig{
		{
			Name: "lines", Listen: []string{anyPort, "telnet://" + anyPort}, LPD: []string{anyPort}, Connect: []string{address},
			Serial: []string{device}, Follow: []string{lpt}, Idle: never, Banner: "^job ", After: []string{"true"},
		},
		{Name: "folder", Watch: []string{inbox}, Idle: brief},
	}})
	serial.expect(xon)
	dialled := answer()
	raw, telnet, lpd := r.address(archive.TCP), r.address(archive.Telnet), r.address(archive.LPD)

	inputs := []func(text string) error{
		func(text string) error { return sendRaw(raw, text) },
		func(text string) error { return sendRaw(telnet, text) },
		func(text string) error { return sendLPD(lpd, text, false) },
		func(text string) error { serial.send(text); return nil },
		func(text string) error { dialled.send(text); return nil },
		func(text string) error { appendFile(t, lpt, text); return nil },
		func(text string) error { drop(t, inbox, titleOf(text), text); return nil },
		func(text string) error {
			_, err := r.printer.Submit(archive.Source{Input: archive.Web}, strings.NewReader(text))
			return err
		},
	}
	const ledgerBytes = 120 // about what the test itself keeps of a job
	const heldLines = 3     // each has its last job in hand, until the next banner
	book := newLedger()
	work := func(length time.Duration) footprint {
		var senders sync.WaitGroup
		end := time.Now().Add(length)
		for n, send := range inputs {
			senders.Go(func() {
				random := rand.New(rand.NewPCG(uint64(length), uint64(n)))
				for first := true; first || time.Now().Before(end); first = false {
					text := book.invent(random)
					if err := send(text); err != nil {
						t.Error(err)
						return
					}
					book.acknowledge(text)
					time.Sleep(time.Duration(random.IntN(600)) * time.Millisecond)
				}
			})
		}
		senders.Wait()
		// On a slow machine the work may lag far behind, so the deadline is on its progress.
		left := func() string {
			errands, _ := os.ReadDir(r.filer.StatePath("after"))
			lines, folder := r.printers[0].Status(), r.printers[1].Status()
			unprinted := len(book.sent) - heldLines - int(lines.Counters.Printed+folder.Counters.Printed)
			return fmt.Sprintf("%d jobs, %d entries, %d commands", unprinted, lines.InHand+folder.InHand-heldLines, len(errands))
		}
		t.Log("when the senders stop:", left())
		for was := left(); was != "0 jobs, 0 entries, 0 commands"; was = left() {
			await(t, "progress on "+was, func() bool { return left() != was })
		}
		r.said.mu.Lock()
		r.said.text = bytes.Buffer{}
		r.said.mu.Unlock()
		now := measure()
		now.heap -= len(book.sent) * ledgerBytes
		return now
	}

	warm := work(*soak / 4)
	after := work(*soak * 3 / 4)
	await(t, "goroutines and files to come back to where they were", func() bool {
		now := measure()
		return now.goroutines <= warm.goroutines && now.files <= warm.files
	})
	if after.heap > warm.heap+2<<20 {
		t.Errorf("the heap grew from %d to %d bytes", warm.heap, after.heap)
	}
	must(t, r.stop())
	jobs := readArchive(t, r.Data())
	equal(t, "jobs", len(jobs), len(book.sent))
	book.audit(t, jobs)
	t.Logf("%d jobs in %v; after a quarter %+v, at the end %+v", len(jobs), *soak, warm, after)
}
