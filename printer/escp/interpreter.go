package escp

import (
	"cmp"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// An interpreter prints one job.
type interpreter struct {
	modes
	dialect *dialect
	options printer.Options
	parser

	feed     *printer.Feeder
	warnings printer.Warnings
	tracer   printer.Tracer
	evidence *evidence // nil unless the stream is only being judged

	x          paper.Length // of the head, from column 1
	y          depth        // from the top of the sheet
	length     depth        // of the sheet in the printer
	turnedPage bool         // line feeds have just brought the head to a new sheet
	afterCR    bool

	characters
	line     line
	setting  *setting // what the modes come to; nil when they have changed
	settled  setting
	types    map[typeKey]*paper.Type
	shapes   map[shapeKey]*paper.Image
	lastStep paper.Length // the width of the last character

	picture *picture
	scratch []byte
}

func (d *dialect) newInterpreter(sink paper.Sink, options printer.Options, start printer.State) *interpreter {
	p := &interpreter{dialect: d, options: options, parser: newParser(d.commands(), options), characters: newCharacters(options)}
	p.feed = printer.NewFeeder(sink, options, &p.past, true)
	p.modes, _ = d.states.Open(start)
	if p.Pitch == 0 {
		p.modes = p.defaults()
	}
	p.Pins = cmp.Or(options.Pins, p.Pins)
	p.x, p.y = p.Left, p.Top
	p.loadPaper()
	p.feed.MoveTo(p.y.length())
	p.findControls()
	return p
}

func (p *interpreter) Write(data []byte) (int, error) {
	p.framing.Undo(data, p.parse)
	return len(data), p.feed.Err()
}

func (p *interpreter) Close() error {
	p.framing.Flush(p.parse)
	p.finishPending()
	p.flushDecoder()
	p.endLine()
	p.tracer.Flush()
	if p.mayBeLonger() {
		p.feed.EjectLonger(a4Length)
	}
	return p.feed.Close()
}

func (p *interpreter) Unfinished() bool {
	return len(p.pending) > 0 || p.mode != commandMode || len(p.decoder.Partial()) > 0
}

// State leaves out a command that was cut off, so that it can't swallow the next job.
func (p *interpreter) State() printer.State { return p.dialect.states.Save(p.modes) }

func (p *interpreter) Warnings() []printer.Warning { return p.warnings.List() }

func (p *interpreter) Pages() int { return p.feed.Pages() }

func (p *interpreter) Trace(report func(printer.Step)) { p.tracer.Report = report }

func (p *interpreter) Preview() *paper.Sheet {
	sheet := p.feed.Preview()
	sheet.Runs = p.line.appendRuns(sheet.Runs, p.feed.Position())
	return sheet
}

// reset is ESC @. The paper stays where it is, and so do the user's characters.
func (p *interpreter) reset() {
	p.endLine()
	pins, glyphs := p.Pins, p.Glyphs
	p.modes, p.x = p.defaults(), 0
	p.Pins, p.Glyphs = pins, glyphs
	if p.findControls(); p.y == 0 && p.feed.Blank() {
		p.loadPaper()
	}
}
