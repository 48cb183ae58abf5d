// Package convert runs one job through the whole printer: it detects how the
// stream is written, prints it, and renders the sheets.
//
// The render command, the spooler and the console all print through here, so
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
	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/paper"
)

// A Job is a stream to print, and how.
type Job struct {
	// Source is read twice, once to detect and once to print. Its own position
	// is neither used nor moved.
	Source *io.SectionReader

	Settings Settings
	Start    la50.State

	// Title and Date go into a PDF.
	Title string
	Date  time.Time

	// Trace, if set, gets each step that the printer takes.
	Trace func(la50.Step)

	// TraceFrom spares the cost of tracing what is well before that byte. A run
	// of text or padding that began over 64 KiB earlier is traced only in part.
	TraceFrom int64

	// Progress, if set, gets the size of each piece of Source as it is printed.
	Progress func(bytes int)

	// Reserve, if set, is asked before the printer takes memory for its sheets; see [la50.New].
	Reserve func(bytes int64) bool
}

// An Outcome tells how a job printed.
type Outcome struct {
	Pages    int
	Findings []la50.Finding
	Warnings []la50.Warning

	// End is the state that the next job on the same line starts in.
	End la50.State

	// Unfinished says that the stream stops inside a sequence, a string or a picture.
	Unfinished bool
}

// ErrNothingToPrint is returned in place of a document with no pages.
var ErrNothingToPrint = errors.New("nothing in it prints; fanfold inspect shows what it holds")

// A ForeignError refuses a stream that is for another kind of printer.
type ForeignError struct{ Format string }

func (e *ForeignError) Error() string {
	return fmt.Sprintf("this is %s, which an LA50 can't print; send plain text or DEC printer output, "+
		"or use --force to print it as text", e.Format)
}

// Refused reports whether an error is the stream's own fault, so that trying
// again with the same settings is no use.
func Refused(err error) bool {
	var foreign *ForeignError
	var limit *la50.LimitError
	return errors.As(err, &foreign) || errors.As(err, &limit) || errors.Is(err, ErrNothingToPrint)
}

const pieceSize = 64 << 10

// Detect says how the job's stream will be read.
func (j Job) Detect(ctx context.Context) (la50.Detection, error) {
	return la50.Detect(j.reader(ctx), j.Settings.Printer(), j.Start)
}

// Print hands the job's sheets to sink. With a nil sink it is a quick way to
// learn the outcome. After an error the outcome tells how far the job came. A
// panic in the printer or the sink is an error too.
func (j Job) Print(ctx context.Context, sink paper.Sink) (outcome Outcome, err error) {
	defer fault.Catch(&err)
	outcome.End = j.Start
	detection, err := j.Detect(ctx)
	outcome.Findings = detection.Findings
	if err != nil {
		return outcome, err
	}
	if detection.Foreign != "" && !j.Settings.Force {
		return outcome, &ForeignError{detection.Foreign}
	}
	if sink != nil && j.Reserve != nil {
		sink = reservingSink{sink, j.Reserve}
	}
	printer := la50.New(sink, detection.Config)
	printer.Restore(j.Start)
	if err = j.feed(ctx, printer); err == nil {
		// The state is taken first, since closing gives up on a half-sent character.
		outcome.End, outcome.Unfinished = printer.State(), printer.Unfinished()
		err = printer.Close()
	}
	outcome.Pages, outcome.Warnings = printer.Pages(), slices.Concat(detection.Warnings, printer.Warnings())
	return outcome, err
}

type reservingSink struct {
	paper.Sink
	reserve func(bytes int64) bool
}

func (s reservingSink) Reserve(bytes int64) bool { return s.reserve(bytes) }

func (j Job) feed(ctx context.Context, printer *la50.Printer) error {
	source, piece := j.reader(ctx), make([]byte, min(pieceSize, j.Source.Size()+1))
	for fed := int64(0); ; {
		n, readErr := source.Read(piece)
		if fed += int64(n); fed >= j.TraceFrom-pieceSize {
			printer.Trace(j.Trace)
		}
		if _, err := printer.Write(piece[:n]); err != nil {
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
