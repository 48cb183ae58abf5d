package line

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/render/text"
	"github.com/fanfold-printer/fanfold/spool/internal/filing"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

func TestAFloodIsAnsweredButNotDrawn(t *testing.T) {
	jobs := filing.New(filing.Config{Memory: 1 << 30}).AddPrinter(filing.PrinterConfig{Touch: func() {}})
	var heard bytes.Buffer
	l := newLive(NewPrinter(jobs, Config{}), &input.Line{Reply: &heard}, printer.State{})
	shown := func() string { return strings.Join(text.Lines(l.sheet()), "\n") }

	l.receive(input.Chunk{Data: []byte("drawn\x1b[")}, 0)
	l.overwork = time.Hour
	l.receive(input.Chunk{Data: []byte("c and\r\nthen\r\nnot drawn")}, 0)
	if got := shown(); strings.Contains(got, "not drawn") {
		t.Errorf("in a flood, the sheet has %q", got)
	}
	l.rested = l.rested.Add(-time.Hour)
	l.receive(input.Chunk{Data: []byte("after a pause")}, 0)
	if got := shown(); got != "after a pause" {
		t.Errorf("after it, the sheet has %q", got)
	}
	if l.replies.close(); heard.String() != "\x1b[?17c" {
		t.Errorf("the host heard %q", heard.String())
	}
}
