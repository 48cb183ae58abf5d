// Package la50 is a DEC LA50 printer: bytes go in, and sheets and replies come out.
//
// A [Printer] prints one job. Write the stream to it, in pieces of any size, and
// it hands each sheet to a [paper.Sink] as the paper leaves it. What it could
// not print as asked is in its [Printer.Warnings].
//
// There are two models. [LA50] is the printer of the LA50 Programmer Reference
// Manual, exactly. [Auto], the default, also obeys DEC's later printing
// protocol, reads today's text files, and widens the sheet before it drops a
// character. Comments cite the first as "LA50" and the second, the Level 2
// Programming Reference Manual, as "PPL2".
//
// How a file is encoded can only be told from all of it, so that is a pass of
// its own: [Detect] reads the stream and returns the [Config] to print it with.
//
// A real printer remembers its pitch and character sets from one job to the
// next. [Printer.State] and [Printer.Restore] carry those over; each job starts
// on a fresh sheet.
//
// A [Line] is the printer's serial interface and front panel: the input buffer,
// flow control and status reports. [Language] is the printer as one of several.
//
// The package opens no file, starts no goroutine and reads no clock. It lacks
// down-loaded fonts, bar codes, proportional spacing and the IBM emulation of
// the later printers; their commands are swallowed and reported.
package la50

import (
	"errors"
	"io"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// A Printer prints one job. It is not safe for concurrent use.
type Printer struct {
	config Config
	settings

	// x and y are the active position: the distance from column 1, and from the
	// top of the form. The paper itself can stand elsewhere; see [printer.Feeder].
	x, y paper.Length

	intake   intake
	decoder  printer.Decoder
	records  records
	picture  picture
	canvas   canvas
	str      controlString
	feed     *printer.Feeder
	warnings printer.Warnings
	tracer   printer.Tracer

	// at and past are the stream offsets of what is being obeyed: its first
	// byte, and the byte after its last.
	at, past int64

	host   io.Writer
	onLine bool // a Line answers status requests in our place
	closed bool
}

// New returns a printer as it is at power-up. The sink is as for [printer.NewFeeder].
func New(sink paper.Sink, config Config) *Printer {
	p := &Printer{config: config, settings: powerUp(config), intake: newIntake(config), decoder: printer.NewDecoder(config.encoding())}
	p.feed = printer.NewFeeder(sink, config.options(), &p.past, p.auto())
	p.loadPaper()
	return p
}

// ReplyTo makes the printer answer requests for its identity and status on w.
// A host that has stopped listening doesn't stop the printing.
func (p *Printer) ReplyTo(w io.Writer) { p.host = w }

// Write prints the next bytes of the stream. An error is a [*LimitError] or the
// sink's own. After one, the printer makes no more sheets but still answers.
func (p *Printer) Write(data []byte) (int, error) {
	if p.closed {
		return 0, errors.New("la50: write to a closed printer")
	}
	p.intake.parse(events{p}, data)
	if seq, at := p.intake.Unfinished(); seq != nil {
		_, end := p.intake.Span()
		p.feed.CheckSequence(end - at)
	}
	return len(data), p.feed.Err()
}

// Close ends the job and ejects the last sheet that has anything on it.
func (p *Printer) Close() error {
	if p.closed {
		return p.feed.Err()
	}
	p.intake.Flush(func(text []byte, at int64) { p.intake.parsePiece(events{p}, text, at) })
	p.closed = true
	p.dropHeld()
	p.settle()
	if seq, at := p.intake.Unfinished(); seq != nil {
		p.at = at
		p.warn(cutShort, 1, "a sequence, "+seq.String())
	} else if p.picture.open {
		p.at = p.picture.firstAt
		p.warn(cutShort, 1, "a picture")
	}
	if p.intake.HalfCharacter() {
		p.warn(badEncoding, 1, "")
	}
	p.past = p.intake.Offset
	p.closeString()
	p.tracer.Flush()
	if p.mayBeA4() { // a picture that ran a little off the sheet stays on it, as at a form feed
		p.feed.EjectLonger(a4Length)
	}
	return p.feed.Close()
}

// Pages returns how many sheets the printer has made so far.
func (p *Printer) Pages() int { return p.feed.Pages() }

// Preview returns a copy of the sheet that is in the printer, as far as it is printed.
func (p *Printer) Preview() *paper.Sheet { return p.feed.Preview() }

// Unfinished reports whether the stream so far stops inside a character, a
// sequence, a control string or a picture.
func (p *Printer) Unfinished() bool { return !p.intake.Idle() || len(p.decoder.Partial()) > 0 }

func (p *Printer) auto() bool { return p.config.Model == Auto }

// events is the printer as the parser sees it. It keeps the handler's methods
// out of the Printer's own.
type events struct{ *Printer }

var _ ansi.Handler = events{}
