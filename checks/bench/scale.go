package main

func scale(b *bench) error {
	var commands []command
	for _, pages := range []int{1, ledgerPages, 10 * ledgerPages} {
		c, err := b.renderLedger(pages)
		if err != nil {
			return err
		}
		commands = append(commands, c)
	}
	r, err := b.race(commands...)
	if err != nil {
		return err
	}
	b.atMost("size of one page, KB", float64(r[0].size)/kB, 40)
	b.atMost("ten times the pages, times as long", ratio(r[2].wall, r[1].wall), 11)
	b.atMost("memory at 50,000 pages, MiB", float64(r[2].memory)/miB, maxMemory)
	return nil
}
