package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
)

// screen replays two captures: a listing that scrolls by, and a form that is
// filled in, again and again. unterm writes out each line that scrolls off,
// which is work that fanfold doesn't do; nothing scrolls off the form.
func screen(b *bench) error {
	for _, capture := range []struct {
		name  string
		write func(*bufio.Writer)
	}{
		{"listing", func(w *bufio.Writer) { writeLedger(w, ledgerPages) }},
		{"form", func(w *bufio.Writer) { writeForms(w, 20_000) }},
	} {
		file := capture.name + ".log"
		if err := b.generate(file, capture.write); err != nil {
			return err
		}
		r, err := b.race(
			command{label: "fanfold screen, " + capture.name, args: []string{b.fanfold, "screen", file}},
			command{label: "unterm", debian: "libvterm-bin", args: []string{"unterm", "-l", "24", "-c", "80", file}},
		)
		if err != nil {
			return err
		}
		b.atLeast("times as fast as unterm", ratio(r[1].wall, r[0].wall), 1)
		b.note("the same by CPU time", ratio(r[1].cpu, r[0].cpu))
		b.atMost("memory, MiB", float64(r[0].memory)/miB, maxMemory)
	}
	return nil
}

// writeForms writes screens of short fields, as data-entry programs do: more
// than half of the bytes are in sequences.
func writeForms(w *bufio.Writer, screens int) {
	random := rand.New(rand.NewPCG(19, 83))
	for range screens {
		fmt.Fprint(w, "\x1b[H\x1b[2J\x1b(0lqqqqqqqqqqqqqqqqqqqqqqk\x1b(B")
		for range 40 {
			fmt.Fprintf(w, "\x1b[%d;%dH\x1b[%dm%09.2f\x1b[m%s", 2+random.IntN(22), 1+random.IntN(70),
				[]int{0, 1, 4, 7}[random.IntN(4)], random.Float64()*1e5, []string{"", "\x1b[K", "\x1b[2P", "\x1b[3@"}[random.IntN(4)])
		}
	}
}
