package spool

import (
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

func TestOverTheBudgetThePreviewStopsAndAllElseGoesOn(t *testing.T) {
	t.Parallel()
	const bands = 100
	picture := "\x1b[11h\x1b[7 I\x1bP0;0;1q\"1;1" + strings.Repeat("!5000~-", bands) + "\x1b\\"
	r := startConfig(t, Config{Data: t.TempDir(), Memory: 8 << 20, Printers: []PrinterConfig{rawPort}})
	var hosts []host
	var sent []string
	for range 2 * workers {
		h := r.dial(archive.TCP)
		h.send(picture + poll)
		h.expect(allWell)
		hosts, sent = append(hosts, h), append(sent, picture+poll)
	}
	equal(t, "there is a preview", r.printer.Sheet() != nil, false)
	for _, h := range hosts {
		h.hangUp()
	}
	for _, job := range r.finish(sent...) {
		image := r.sheets(job)[0].Images[0]
		equal(t, "status", job.Status, archive.Printed)
		equal(t, "dots", image.Columns*image.Rows, 5000*6*bands)
	}
}
