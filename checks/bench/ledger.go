package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"strings"
)

const (
	ledgerPages = 5000
	maxMemory   = 100 // MiB
)

func ledger(b *bench) error {
	ours, err := b.renderLedger(ledgerPages)
	if err != nil {
		return err
	}
	// A CUPS filter takes a job's number, user, title, copies, options and file.
	// CUPS also gives it a CHARSET, without which texttopdf embeds no font.
	peer := command{
		label: "texttopdf", debian: "cups-filters", output: "texttopdf.pdf", redirect: true,
		args: []string{"/usr/lib/cups/filter/texttopdf", "1", "bench", "ledger", "1", "", ledgerName(ledgerPages) + ".txt"},
		env:  []string{"CHARSET=utf-8"},
	}
	bare := peer
	bare.label, bare.env = "texttopdf, no font embedded", nil
	r, err := b.race(ours, peer, bare)
	if err != nil {
		return err
	}
	b.atLeast("times as fast as texttopdf", ratio(r[1].wall, r[0].wall), 7)
	b.note("the same by CPU time", ratio(r[1].cpu, r[0].cpu))
	b.note("times as fast as it with no font embedded", ratio(r[2].wall, r[0].wall))
	b.atMost("size, MB", float64(r[0].size)/mB, 11.5)
	b.atMost("memory, MiB", float64(r[0].memory)/miB, maxMemory)
	return nil
}

func ledgerName(pages int) string { return fmt.Sprintf("ledger-%d", pages) }

// renderLedger generates a ledger, and returns the command that prints it.
func (b *bench) renderLedger(pages int) (command, error) {
	name := ledgerName(pages)
	return command{
		label:  fmt.Sprintf("fanfold render, %d p.", pages),
		args:   []string{b.fanfold, "render", name + ".txt"},
		output: name + ".pdf",
	}, b.generate(name+".txt", func(w *bufio.Writer) { writeLedger(w, pages) })
}

// writeLedger writes pages of 58 lines, always the same. The entries are random
// enough that the text compresses no better than a real ledger's.
func writeLedger(w *bufio.Writer, pages int) {
	const entries = 56
	random := rand.New(rand.NewPCG(19, 82))
	words := strings.Fields("Freight Rent Payroll Interest Refund Postage Toner Repairs Insurance Travel " +
		"Copper Timber Valves Bearings Solvent Cable Gaskets Pallets Fuel Licence")
	word := func() string { return words[random.IntN(len(words))] }
	for page := range pages {
		fmt.Fprintf(w, "%-61s PAGE %6d\r\n", "GENERAL LEDGER", page+1)
		fmt.Fprintf(w, "%-7s %-10s %-8s %-20s %11s %12s\r\n", "ENTRY", "DATE", "ACCOUNT", "DESCRIPTION", "AMOUNT", "BALANCE")
		for line := range entries {
			fmt.Fprintf(w, "%07d 1984-%02d-%02d %c%c-%05d %-20s %11.2f %12.2f\r\n",
				page*entries+line+1, 1+random.IntN(12), 1+random.IntN(28),
				'A'+random.IntN(26), 'A'+random.IntN(26), random.IntN(100_000), word()+" "+word(),
				float64(random.IntN(2_000_000)-1_000_000)/100, float64(random.IntN(100_000_000))/100)
		}
		_ = w.WriteByte('\f') // a bufio.Writer keeps its error for Flush
	}
}
