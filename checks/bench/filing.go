package main

import (
	"io"
	"math"
	"os"
	"path/filepath"
	"time"
)

// filing compares the service's work on the ledger with that of render.
func filing(b *bench) error {
	render, err := b.renderLedger(ledgerPages)
	if err != nil {
		return err
	}
	ledger, err := os.Open(filepath.Join(b.dir, ledgerName(ledgerPages)+".txt"))
	if err != nil {
		return err
	}
	defer ledger.Close()
	rendered, served := time.Hour, time.Hour
	for range b.runs {
		r, err := b.measure(render)
		if err != nil {
			return err
		}
		s, err := b.load(1, func() io.Reader { return io.NewSectionReader(ledger, 0, math.MaxInt64) }, 0,
			"--banner", `^GENERAL LEDGER +PAGE +1$`, "--job-name", `^(GENERAL LEDGER) +PAGE +5000$`)
		if err != nil {
			return err
		}
		rendered, served = min(rendered, r.cpu), min(served, s.cpu)
	}
	b.note("fanfold render, s of CPU", rendered.Seconds())
	b.note("fanfold serve, s of CPU", served.Seconds())
	b.atMost("times the CPU of render", ratio(served, rendered), 2.5)
	return nil
}
