// Package printer holds what the interpreters of all printer languages share.
//
// A [Language] judges whether a stream is written in it, and makes an
// [Interpreter] for each job. Package convert has the table of languages, and
// chooses among them. DEC's is package la50.
//
// The rest is what an interpreter is built from. [DetectText], [Framing] and
// [Decoder] read text. A [Feeder] builds sheets, merges overstrikes and holds a
// job to its [Limits]. [Warnings] and [Tracer] say what became of the stream, and
// a [StateType] carries modes from one job to the next.
package printer

import (
	"io"

	"github.com/fanfold-printer/fanfold/paper"
)

// A Language is a family of printers' commands.
type Language interface {
	// Name is the language's value of --model.
	Name() string

	// Match says how well a stream parses as the language, for a printer in the
	// given state. An error is from reading the stream.
	Match(survey *Survey, options Options, start State) (Match, error)

	// New returns an interpreter for one job. The sink is as for [NewFeeder]. A
	// state that another language left counts as that at power-up.
	New(sink paper.Sink, options Options, start State) Interpreter
}

// A Screener is a language that can tell at a glance that a stream is not in it,
// so that plain text doesn't pay for a trial in each language.
type Screener interface{ RulesOut(*Survey) bool }

// An Interpreter prints one job. It does no I/O, reads no clock, and gives the
// same result however its input is cut into writes. Its sink may call Unfinished
// and State. It may be a [Replier] and a [Traceable] too.
type Interpreter interface {
	// After an error it makes no more sheets. Close ejects the last sheet.
	io.WriteCloser

	// Unfinished reports whether the stream so far stops inside a command or its
	// data, where silence must not end the job.
	Unfinished() bool

	// State returns the state that the next job on the same line starts in.
	State() State

	Warnings() []Warning

	// Pages returns how many sheets it has made so far.
	Pages() int

	// Preview returns a copy of the sheet that is in the printer, as far as it is printed.
	Preview() *paper.Sheet
}

// A Replier is an interpreter that answers its host's requests on w.
type Replier interface{ ReplyTo(w io.Writer) }

// A Traceable is an interpreter that can report each step that it takes.
type Traceable interface{ Trace(report func(Step)) }
