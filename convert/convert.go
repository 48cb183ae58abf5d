// Package convert turns a print stream into a document. It chooses the stream's
// language, detects how its text is written, prints it, and renders the sheets.
//
// [Stream] does all that in one call, and a [Job] gives control of each part.
// The render command, the service and the console all print through here, so
// the same bytes and [Settings] give the same pages wherever they came in.
package convert

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/fanfold-printer/fanfold/internal/fault"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// A Job is a stream to print, and how.
type Job struct {
	// Source is read to detect, and again to print. Its own position
	// is neither used nor moved.
	Source *io.SectionReader

	Settings Settings
	Start    printer.State

	// Damaged says that SUB stands in Source for characters that were lost, and so never ends the text.
	Damaged bool

	// Title and Date go into a PDF.
	Title string
	Date  time.Time

	// Watch, if set, sees each sheet before the sink does, with the interpreter that made it.
	Watch func(*paper.Sheet, printer.Interpreter)

	// LateTitle, if set, replaces Title once the last sheet is printed.
	LateTitle func() string

	// Trace, if set, gets each step that the printer takes.
	Trace func(printer.Step)

	// TraceFrom spares the cost of tracing what is well before that byte. A run
	// of text or padding that began over 64 KiB earlier is traced only in part.
	TraceFrom int64

	// Progress, if set, gets the size of each piece of Source as it is printed.
	Progress func(bytes int)

	// Reserve, if set, is asked before the printer takes memory for its sheets; see [printer.Reserver].
	Reserve func(bytes int64) bool
}

// An Outcome tells how a job printed.
type Outcome struct {
	Pages    int
	Findings []printer.Finding
	Warnings []printer.Warning

	// End is the state that the next job on the same line starts in.
	End printer.State

	// Unfinished says that the stream stops inside a sequence, a string or a picture.
	Unfinished bool
}

// ErrNothingToPrint is returned in place of a document with no pages.
var ErrNothingToPrint = errors.New("nothing in it prints; fanfold inspect shows what it holds")

// A ForeignError refuses a stream that is for another kind of printer.
type ForeignError struct{ Format string }

func (e *ForeignError) Error() string {
	return fmt.Sprintf("this is %s, which fanfold can't print; send plain text, or output for a DEC, Epson or IBM printer or an HP plotter, "+
		"or use --force to print it as text", e.Format)
}

// Refused reports whether an error is the stream's own fault, so that trying
// again with the same settings is no use.
func Refused(err error) bool {
	var foreign *ForeignError
	var limit *printer.LimitError
	return errors.As(err, &foreign) || errors.As(err, &limit) || errors.Is(err, ErrNothingToPrint)
}

const pieceSize = 64 << 10

// Print hands the job's sheets to sink. With a nil sink it is a quick way to
// learn the outcome. After an error the outcome tells how far the job came. A
// panic in the printer or the sink is an error too.
func (j Job) Print(ctx context.Context, sink paper.Sink) (outcome Outcome, err error) {
	defer fault.Catch(&err)
	outcome.End = j.Start
	choice, err := j.Choose(ctx)
	outcome.Findings = choice.Findings
	if err != nil {
		return outcome, err
	}
	if choice.Foreign != "" && !j.Settings.Force {
		return outcome, &ForeignError{choice.Foreign}
	}
	var p printer.Interpreter
	if next := sink; j.Watch != nil && next != nil {
		sink = paper.SinkFunc(func(s *paper.Sheet) error {
			j.Watch(s, p)
			return next.WriteSheet(s)
		})
	}
	if sink != nil && j.Reserve != nil {
		sink = reservingSink{sink, j.Reserve}
	}
	p = choice.Language.New(sink, choice.Options, j.Start)
	if err = j.feed(ctx, p); err == nil {
		// The state is taken first, since closing gives up on a half-sent character.
		outcome.End, outcome.Unfinished = p.State(), p.Unfinished()
		err = p.Close()
	}
	outcome.Pages, outcome.Warnings = p.Pages(), slices.Concat(choice.Warnings, p.Warnings())
	return outcome, err
}

type reservingSink struct {
	paper.Sink
	reserve func(bytes int64) bool
}

func (s reservingSink) Reserve(bytes int64) bool { return s.reserve(bytes) }

func (j Job) feed(ctx context.Context, p printer.Interpreter) error {
	traceable, _ := p.(printer.Traceable)
	source, piece := j.reader(ctx), make([]byte, min(pieceSize, j.Source.Size()+1))
	for fed := int64(0); ; {
		n, readErr := source.Read(piece)
		if fed += int64(n); fed >= j.TraceFrom-pieceSize && traceable != nil {
			traceable.Trace(j.Trace)
		}
		if _, err := p.Write(piece[:n]); err != nil {
			return err
		}
		if j.Progress != nil {
			j.Progress(n)
		}
		if errors.Is(readErr, io.EOF) {
			return nil
		} else if readErr != nil {
			return readErr
		}
	}
}

// reader reads the source from its start, until ctx is done.
func (j Job) reader(ctx context.Context) io.Reader {
	return &cancelReader{ctx.Err, io.NewSectionReader(j.Source, 0, j.Source.Size())}
}

type cancelReader struct {
	cancelled func() error
	io.Reader
}

func (r *cancelReader) Read(p []byte) (int, error) {
	if err := r.cancelled(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}
