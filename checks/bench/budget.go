package main

import (
	"io"
	"strings"
	"time"
)

// memoryBudget is the service's default, in MiB.
const memoryBudget = 256

// budget holds the service to its memory budget, under many large jobs and under very many small ones.
func budget(b *bench) error {
	picture := "\033[11h\033[7 I\033P0;0;1q\"1;1" + strings.Repeat("!5000~-", 1000)
	page := strings.Repeat(strings.Repeat("ledger 1,234.50 ", 4)+"\r\n", 60) + "\f"
	for _, c := range []struct {
		label, job string
		clients    int
	}{
		{"60 open pictures", picture, 60},
		{"5,000 clients, a page each", page, 5000},
	} {
		r, err := b.load(c.clients, func() io.Reader { return strings.NewReader(c.job) }, 3*time.Second,
			"--max-connections", "5000", "--idle", "1m")
		if err != nil {
			return err
		}
		b.note(c.label+", s of CPU", r.cpu.Seconds())
		b.atMost(c.label+", MiB", float64(r.memory)/miB, memoryBudget)
	}
	return nil
}
