package spool

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/filing"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// No pseudo-terminal has parity errors or modem lines, so this is a line that says it has.
func TestParityErrorsAndReadyBusy(t *testing.T) {
	t.Parallel()
	r := start(t, PrinterConfig{})
	var heard transcript
	var levels []bool
	chunks := []input.Chunk{{Data: []byte("pay: 1"), Damaged: []int{5}}, {Data: []byte("234" + poll + poll), Damaged: []int{0}}}
	must(t, r.printer.lines.Serve(context.Background(), &input.Line{
		Reply: &heard, Interrupt: func() {},
		SetReady: func(ready bool) error { levels = append(levels, ready); return nil },
		Read: func([]byte) (chunk input.Chunk, err error) {
			if len(chunks) == 0 {
				return chunk, io.EOF
			}
			chunk, chunks = chunks[0], chunks[1:]
			return chunk, nil
		},
	}))
	equal(t, "the event, reported once, and no XON", heard.String(), "\x1b[3n\x1b[?22n"+allWell)
	equal(t, "Ready, once", len(levels) == 1 && levels[0], true)

	job := r.finish("pay: 1234" + poll + poll)[0]
	equal(t, "the page", r.text(job), "pay: ⸮⸮34")
	var err error
	job.Record, err = Rerender(context.Background(), r.Data(), job.ID, archive.Redo{AsReceived: true})
	must(t, err)
	equal(t, "the page as received", r.text(job), "pay: 1234")
}

func TestABacklogStopsTheHosts(t *testing.T) {
	t.Parallel()
	address, answer := listen(t)
	r := start(t, PrinterConfig{Connect: []string{address}})
	h := answer()
	h.expect(xon)

	slow, hurry := context.WithCancel(context.Background())
	defer hurry()
	for range filing.StopBacklog + workers {
		r.filer.Enqueue(func(context.Context) { <-slow.Done() })
	}
	h.expect(xoff)
	if _, err := r.printer.Submit(archive.Source{}, strings.NewReader("one more")); !errors.Is(err, ErrUnavailable) {
		t.Errorf("an upload gave %v", err)
	}
	equal(t, "the READY lamp", r.printer.Status().ReadyLamp, true)
	hurry()
	h.expect(xon)
}
