package filing

import (
	"io"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

// isJob reports whether a stretch of a line might be a printout. Only two
// things can't be: status polls, and controls that were all understood and
// printed nothing.
func (e *Entry) isJob(job journal.Job, last bool) bool {
	if e.Header.Document {
		return true
	}
	if received, _ := e.Read(job); holdsText(received, job.Settings.DataBits == printer.SevenBits) {
		return true
	}
	outcome, err := e.print(job, nil, nil)
	if last {
		e.setEndState(outcome.End)
	}
	received, _ := e.Read(job)
	return err != nil || outcome.Pages > 0 || len(outcome.Warnings) > 0 && !input.OnlyPolls(received)
}

// holdsText reports whether anything but controls and whole sequences was received.
func holdsText(received io.Reader, sevenBits bool) bool {
	var parser ansi.Parser
	var found textFinder
	for piece := make([]byte, 512); !found; {
		n, err := received.Read(piece)
		for i := 0; sevenBits && i < n; i++ {
			piece[i] &= 0x7F
		}
		if parser.Parse(&found, piece[:n]); err != nil {
			return bool(found) || err != io.EOF
		}
	}
	return true
}

// A textFinder is an [ansi.Handler] that is set by any text, even in a control string.
type textFinder bool

func (f *textFinder) Print([]byte)                      { *f = true }
func (f *textFinder) Put([]byte)                        { *f = true }
func (f *textFinder) Abandon(*ansi.Sequence)            { *f = true }
func (*textFinder) Execute(byte)                        {}
func (*textFinder) Dispatch(*ansi.Sequence)             {}
func (*textFinder) Hook(*ansi.Sequence) ansi.StringRule { return ansi.EndsAtSUB }
func (*textFinder) Unhook()                             {}
