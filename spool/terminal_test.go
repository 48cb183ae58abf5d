package spool

import (
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

func TestADocumentForATerminalIsKeptWhole(t *testing.T) {
	t.Parallel()
	screens := strings.Repeat("\x1b[2Jon the screen\r\n", 300)
	for name, c := range map[string]struct{ sent, printed string }{
		"plain text":    {"INVOICE 17\r\n", "INVOICE 17"},
		"a capture":     {"screen\x1b[5ia report\x1b[4imore screen", "a report"},
		"two printouts": {screens + "\x1b[5ione\r\n\f\x1b[4i" + screens + "\x1b[5itwo\x1b[4i", "one\ftwo"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			inbox := t.TempDir()
			r := start(t, PrinterConfig{Terminal: "vt220", Watch: []string{inbox}, Idle: brief})
			drop(t, inbox, "file", c.sent)
			r.awaitJobs(1)
			_, err := r.printer.Submit(archive.Source{}, strings.NewReader(c.sent))
			must(t, err)
			for _, job := range r.finish(c.sent, c.sent) {
				equal(t, "status", job.Status, archive.Printed)
				equal(t, "text", r.text(job), c.printed)
			}
		})
	}
}
